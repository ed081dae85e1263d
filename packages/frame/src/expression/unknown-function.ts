// What to say of a function that the engine does not know.
import { nearestName, quote, suggest, TildemlError } from "@tildeml/core";

/** What to write for a name of SparkR or R, in lower case. */
export const R_SPELLINGS: Readonly<Record<string, string>> = {
  approxcountdistinct: "approx_count_distinct(x)",
  array_aggregate: "aggregate(xs, start, (total, x) -> total + x)",
  array_exists: "exists(xs, x -> x > 0)",
  array_filter: "filter(xs, x -> x > 0)",
  array_forall: "forall(xs, x -> x > 0)",
  array_transform: "transform(xs, x -> x + 1)",
  arrays_zip_with: "zip_with(xs, ys, (x, y) -> x + y)",
  asc: '"x asc"',
  asc_nulls_first: '"x asc nulls first"',
  asc_nulls_last: '"x asc nulls last"',
  desc: '"x desc"',
  desc_nulls_first: '"x desc nulls first"',
  desc_nulls_last: '"x desc nulls last"',
  bitwise_not: "~x",
  bitwisenot: "~x",
  col: "the column's name alone",
  column: "the column's name alone",
  lit: "the value alone",
  count_distinct: "count(DISTINCT x)",
  countdistinct: "count(DISTINCT x)",
  n_distinct: "count(DISTINCT x)",
  nunique: "count(DISTINCT x)",
  sum_distinct: "sum(DISTINCT x)",
  sumdistinct: "sum(DISTINCT x)",
  cov: "covar_samp(x, y)",
  create_array: "array(a, b)",
  grouping_bit: "grouping(x)",
  ifelse: "if(condition, a, b)",
  "is.na": "x IS NULL",
  "is.nan": "isnan(x)",
  n: "count(*)",
  nchar: "length(s)",
  negate: "-x",
  paste: "concat_ws(' ', a, b)",
  paste0: "concat(a, b)",
  repeat_string: "repeat(s, count)",
  sd: "stddev(x)",
  split_string: "split(s, pattern)",
  sprintf: "format_string(format, a, b)",
  todegrees: "degrees(x)",
  toradians: "radians(x)",
  tolower: "lower(s)",
  toupper: "upper(s)",
  try_to_date: "try_cast(x AS date), or date(try_to_timestamp(x, pattern))",
  var: "variance(x)",
};

/** The functions of Spark and SparkR that we lack, each group with its reason or with what serves instead. */
export const UNSUPPORTED: readonly (readonly [names: string, advice: string])[] = [
  [
    `map create_map map_concat map_contains_key map_entries map_filter map_from_arrays map_from_entries map_keys
    map_values map_zip_with str_to_map transform_keys transform_values`,
    "There are no map columns.",
  ],
  [
    "struct named_struct arrays_zip inline inline_outer getfield withfield dropfields histogram_numeric",
    "There are no struct columns.",
  ],
  [
    `binary to_binary try_to_binary aes_decrypt aes_encrypt try_aes_decrypt bitmap_bit_position bitmap_bucket_number
    bitmap_construct_agg bitmap_count bitmap_or_agg count_min_sketch hll_sketch_agg hll_sketch_estimate hll_union
    hll_union_agg from_avro to_avro schema_of_avro from_protobuf to_protobuf is_valid_utf8 make_valid_utf8
    validate_utf8 try_validate_utf8`,
    "There are no binary columns.",
  ],
  [
    `from_json json_tuple schema_of_json parse_json try_parse_json is_variant_null schema_of_variant
    schema_of_variant_agg to_variant_object variant_get try_variant_get variant_explode variant_explode_outer`,
    "get_json_object(text, '$.key') reads a value from JSON.",
  ],
  ["from_csv to_csv schema_of_csv", "split and concat_ws take text apart and join it."],
  [
    "window window_time session_window",
    "A window's start is date_trunc('hour', ts), or timestamp_seconds(unix_seconds(ts) div 900 * 900).",
  ],
  ["typeof", "df.schema lists the columns' types."],
  ["decimal", "Write cast(x AS decimal(10,2))."],
  [
    `from_xml to_xml schema_of_xml xpath xpath_boolean xpath_double xpath_float xpath_int xpath_long xpath_number
    xpath_short xpath_string collate collation collations current_catalog current_database current_schema current_user
    session_user user version input_file_name input_file_block_length input_file_block_start java_method reflect
    try_reflect sql_keywords sentences`,
    "",
  ],
];

/** `known` are all the engine's functions. Where only some are `likely`, as the aggregates are in `agg`, it lists those. */
export function unknownFunctionError(name: string, known: readonly string[], likely?: readonly string[]): TildemlError {
  const lacking = UNSUPPORTED.find(([names]) => names.split(/\s+/).includes(name));
  if (lacking) {
    return new TildemlError("INVALID_EXPRESSION", `The function ${quote(name)} is not supported. ${lacking[1]}`.trim());
  }
  const advise = (): string => {
    if (Object.hasOwn(R_SPELLINGS, name)) return `Write ${R_SPELLINGS[name]}.`;
    if (/^grouping(_id)?$/.test(name)) return "It exists only in the results of a rollup, a cube or grouping sets.";
    if (nearestName(name, known) !== undefined) return suggest(name, known, "functions");
    return likely ? suggest(name, likely, "aggregates") : "The functions are listed by kind in docs/functions.md.";
  };
  return new TildemlError("INVALID_EXPRESSION", `There is no function ${quote(name)}. ${advise()}`);
}
