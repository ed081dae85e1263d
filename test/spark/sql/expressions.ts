// Random SQL expressions of a wanted type. They keep away from what docs/differences.md lists: NaN, long decimals and
// whole numbers past 32 bits. Nor is array_join's third argument ever missing,
// which can make Spark lose every row's value.

/** Forms, with ` ; ` or a line break between them. */
const forms = (text) => text.trim().split(/\s*\n\s*| ; /);

const CONSTANTS = {
  int: forms("0 ; 1 ; 2 ; 3 ; (-1) ; (-4) ; 7 ; 12 ; cast(null as int)"),
  double: forms("0d ; 0.5d ; (-2.25d) ; 1e3 ; 2.675d ; 1e-4 ; cast(null as double)"),
  decimal: forms("1.1 ; 1.15 ; 0.05 ; (-2.50) ; 100.0 ; 0.0 ; 2.675 ; 7BD ; cast(null as decimal(4,1))"),
  text: forms("'' ; ' ' ; 'a' ; 'ab' ; ',' ; 'é' ; 'Tea, ab' ; '12' ; 'x😀' ; cast(null as string)"),
  bool: forms("true ; false ; cast(null as boolean)"),
  date: forms("date '2024-02-29' ; date '1969-12-31' ; date '2021-01-03' ; date '2023-10-31'"),
  time: forms(
    "timestamp '2024-03-31 01:30:00' ; timestamp '2023-11-05 06:15:07.25' ; timestamp '1969-12-31 23:59:59.5'",
  ),
  ints: forms("array(1, 2, 2) ; array(3, null, -1) ; array(7)"),
  texts: forms("array('a', 'ab') ; array('', null, 'a')"),
  span: forms(`interval 1 day ; interval 36 hours ; interval '-90' minute ; interval '1 02:03:04.5' day to second
    interval 1 month ; interval '-1-2' year to month ; interval 2 weeks`),
  zone: forms("'America/New_York' ; 'Europe/Paris' ; 'Asia/Kolkata' ; 'Australia/Lord_Howe' ; 'PST' ; '+05:45'"),
  unit: forms("year ; quarter ; month ; week ; day ; hour ; minute"),
  pattern: forms(
    String.raw`'(a)' ; '([a-z]+)' ; '(\\s*)$' ; '(?i)(t\\w)' ; '([\\w-.]+),' ; '^(.)' ; '([^],]*)' ; '(\\d|é)'`,
  ),
  layout: forms("'yyyy-MM-dd' ; 'd MMM yy' ; 'EEEE, QQQ' ; 'h:mm a' ; 'HH:mm:ss.SSS' ; 'D k K' ; 'MMMM G'"),
  small: forms("0 ; 1 ; 2 ; 3 ; 5"),
  place: forms("1 ; 2 ; (-1) ; (-2) ; 4"),
  order: forms("< ; <= ; > ; >= ; = ; != ; <=>"),
};

/** `{same}` is the type of the result, and `{any}` one type that is drawn for the whole form. */
const OF_ANY_TYPE = forms(`
  coalesce({same}, {same}) ; if({bool}, {same}, {same}) ; nullif({same}, {same}) ; nvl2({any}, {same}, {same})
  case when {bool} then {same} when {bool} then {same} end ; case {any} when {any} then {same} else {same} end
  greatest({same}, {same}) ; least({same}, {same}, {same}) ; try_element_at(array({same}, {same}), {place})
  array_max(array({same}, {same}))
`);

const FORMS = {
  int: forms(`
    ({int} + {int}) ; ({int} - {int}) ; ({int} % 100 * {small}) ; try_mod({int}, {int}) ; pmod({int}, 3) ; (-{int}) ; abs({int})
    int({int} div 2) ; round({int}, -1) ; bround({int}, -1) ; ({int} & {int}) ; ({int} | {small}) ; ({int} ^ {int}) ; (~{int})
    shiftright({int}, {small}) ; int(floor({double} % 1000)) ; int(ceil({double} % 1000, -1)) ; int({bool}) ; try_cast({text} as smallint)
    length({text}) ; octet_length({text}) ; ascii({text}) ; instr({text}, {text}) ; locate({text}, {text}, {int})
    position({text} in {text}) ; levenshtein({text}, {text}) ; find_in_set({text}, {text}) ; regexp_count({text}, {pattern})
    regexp_instr({text}, {pattern}) ; int(crc32({text}) % 1000) ; (hash({text}, {date}, {double}) % 1000) ; int(xxhash64({text}, {time}) % 1000)
    year({date}) ; quarter({date}) ; month({time}) ; day({date}) ; dayofweek({date}) ; weekday({time}) ; dayofyear({date}) ; weekofyear({date})
    hour({time}) ; minute({time}) ; second({time}) ; datediff({date}, {date}) ; int({date} - {date}) ; unix_date({date})
    extract(yearofweek from {date}) ; int(timestampdiff({unit}, {time}, {time}) % 10000) ; int(unix_timestamp({time}) % 10000)
    size({texts}) ; array_size({ints}) ; int(array_position({ints}, {int})) ; get({ints}, {int}) ; array_min({ints})
    aggregate({ints}, 0, (total, v) -> total + v) ; int(width_bucket({double}, -3, 9, 4)) ; zeroifnull({int})
    int(ceil({decimal} % 1000)) ; int({decimal} % 1000) ; int({decimal} div 0.3 % 1000)
  `),
  double: forms(`
    ({double} + {double}) ; ({double} - {int}) ; ({double} * {double}) ; try_divide({double}, {double}) ; try_divide({int}, {int})
    try_mod({double}, 2.5d) ; abs({double}) ; round({double}, {small}) ; bround({double}, {small}) ; rint({double}) ; signum({int})
    double({int}) ; sqrt(abs({double})) ; double(floor({double}, 1)) ; round(ln({double}), 6) ; round(atan({double}), 6)
    round(asinh({double}), 6) ; round(hypot({double}, {int}), 6) ; months_between({time}, {date}) ; double(extract(second from {time}))
    double({time}) ; ({decimal} * {double})
  `),
  decimal: forms(`
    ({decimal} + {decimal}) ; ({decimal} - {int}) ; ({int} * {decimal}) ; (id * 1.15) ; ({decimal} * {decimal}) ; (-{decimal}) ; abs({decimal})
    try_divide({decimal}, {small}) ; try_divide({int}, {decimal}) ; round(try_divide({decimal}, {int}), 4) ; try_mod({decimal}, {decimal})
    pmod({decimal}, 0.7) ; round({decimal}, {place}) ; bround({decimal}, {small}) ; ceil({decimal}, {place}) ; floor({decimal}, {small})
    try_cast({double} as decimal(6,2)) ; try_cast({decimal} as decimal(5,1)) ; coalesce({decimal}, {int}) ; (ceil({decimal}) / 7)
  `),
  text: forms(`
    upper({text}) ; lower({text}) ; initcap({text}) ; trim({text}) ; ltrim({text}) ; btrim({text}, {text}) ; reverse({text})
    trim(leading {text} from {text}) ; trim(both {text} from {text}) ; substr({text}, {int}) ; substring({text} from {int} for {int})
    left({text}, {int}) ; right({text}, {int}) ; lpad({text}, {small}, {text}) ; rpad({text}, 7) ; repeat({text}, {small})
    ({text} || {text}) ; concat({text}, {int}) ; concat_ws({text}, {text}, {texts}) ; replace({text}, {text}, {text})
    translate({text}, {text}, {text}) ; overlay({text} placing {text} from {place}) ; split_part({text}, {text}, {place})
    substring_index({text}, {text}, {int}) ; soundex({text}) ; char(65 + {small}) ; regexp_extract({text}, {pattern}, 1)
    regexp_replace({text}, {pattern}, '<$1>') ; regexp_substr({text}, {pattern}) ; md5({text}) ; sha2({text}, 256) ; base64({text})
    hex({int}) ; hex({text}) ; bin({int}) ; format_number({double}, {small}) ; format_string('%s|%5d|%.2f', {text}, {int}, {double})
    string({int}) ; string({bool}) ; string({date}) ; string({time}) ; string({ints}) ; string({texts}) ; string({time} - {time})
    date_format({time}, {layout}) ; dayname({date}) ; monthname({date}) ; array_join({texts}, {text}) ; array_join({texts}, '-', coalesce({text}, ''))
    get({texts}, {int}) ; string(round({decimal}, 6)) ; concat({text}, round({decimal}, 3))
  `),
  bool: forms(`
    ({any} {order} {any}) ; ({any} {order} {any}) ; ({int} {order} {double}) ; ({date} {order} {time}) ; ({bool} and {bool}) ; ({bool} or {bool})
    (not {bool}) ; ({any} is null) ; ({any} is not null) ; ({any} is distinct from {any}) ; ({bool} is not true) ; ({any} in ({any}, {any}))
    ({int} not in (1, 2, {int})) ; ({double} between {double} and {int}) ; ({date} not between {date} and {date})
    ({text} like '%a_%') ; ({text} ilike 't%') ; ({text} like any ('a%', '%b')) ; ({text} rlike {pattern}) ; contains({text}, {text})
    startswith({text}, {text}) ; endswith({text}, {text}) ; array_contains({ints}, {int}) ; arrays_overlap({texts}, {texts})
    exists({ints}, v -> v > {small}) ; forall({texts}, v -> length(v) < {small}) ; ({time} - {time} > interval 2 days)
  `),
  date: forms(`
    date_add({date}, {int} % 500) ; date_sub({date}, {small}) ; add_months({date}, {int} % 50) ; last_day({date}) ; next_day({date}, 'Tue')
    trunc({date}, 'week') ; trunc({time}, 'quarter') ; date({time}) ; to_date(string({time})) ; ({date} + interval 13 months)
    ({date} - interval 3 days) ; make_date(2023, 1 + {small}, 28)
  `),
  time: forms(`
    ({time} + {span}) ; ({time} - {span}) ; ({time} + {span} * {place}) ; ({date} + interval 7 hours) ; timestamp({date})
    date_trunc('hour', {time}) ; date_trunc('week', {time}) ; timestampadd({unit}, {int} % 50, {time}) ; timestamp_seconds({int})
    from_utc_timestamp({time}, {zone}) ; to_utc_timestamp({time}, {zone}) ; ({time} + ({date} - {date}) / 64)
    to_timestamp(date_format({time}, 'd/M/yyyy h:mm a'), 'd/M/yyyy h:mm a')
  `),
  ints: forms(`
    array({int}, {int}) ; sequence({small}, {small}) ; sort_array({ints}) ; sort_array({ints}, false) ; array_sort({ints}) ; reverse({ints})
    array_distinct({ints}) ; array_compact({ints}) ; array_remove({ints}, {int}) ; array_append({ints}, {int}) ; concat({ints}, {ints})
    array_union({ints}, {ints}) ; array_intersect({ints}, {ints}) ; array_except({ints}, {ints}) ; slice({ints}, {place}, {small})
    transform({texts}, (v, i) -> length(v) + i) ; filter({ints}, v -> v > {small}) ; zip_with({ints}, {ints}, (v, w) -> v - w)
    flatten(array({ints}, {ints})) ; array_repeat({int}, {small})
  `),
  texts: forms(`
    split({text}, ',') ; split({text}, {pattern}, {int}) ; split({text}, '') ; regexp_extract_all({text}, {pattern}) ; array({text}, {text})
    sort_array({texts}) ; array_distinct({texts}) ; array_insert({texts}, {place}, {text}) ; transform({ints}, v -> string(v))
  `),
};

export const VALUE_TYPES = Object.keys(FORMS);

/** An expression of the type, at most `depth` calls deep, over `columns`: a list of `{ name, type }`. */
export function randomExpression(random, type, columns, depth) {
  if (depth > 0 && type in FORMS) {
    const types = { same: type, any: random.pick(...VALUE_TYPES) };
    const form = random.pick(...(random.chance(0.15) ? OF_ANY_TYPE : FORMS[type]));
    return form.replace(/\{(\w+)\}/g, (_, wanted) =>
      randomExpression(random, types[wanted] ?? wanted, columns, random.int(0, depth - 1)),
    );
  }
  const fitting = columns.filter((column) => column.type === type);
  return fitting.length > 0 && random.chance(0.75) ? random.pick(...fitting).name : random.pick(...CONSTANTS[type]);
}
