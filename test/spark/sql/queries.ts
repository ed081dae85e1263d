// Random queries whose rows do not depend on the order in which an engine happens to meet them.
import { times } from "../../random";
import { randomExpression } from "./expressions";
import { TABLES } from "./tables";

const TYPES = ["int", "int", "double", "decimal", "text", "bool", "date"];
const JOINS = ["join", "join", "left join", "left join", "right join", "full join", "left semi join", "left anti join"];
const SET_OPERATIONS = ["union", "union all", "except", "except all"];
/** These mostly leave no rows, so they are drawn less often. */
const INTERSECTIONS = ["intersect", "intersect all"];

const qualified = (alias, columns) => columns.map(({ name, type }) => ({ name: `${alias}.${name}`, type }));
const numbered = (types) => types.map((type, i) => ({ name: `c${i}`, type }));
const selectList = (items) => items.map((item, i) => `${item} as c${i}`).join(", ");

export class QueryMaker {
  aliases = 0;
  tables = [...TABLES];

  constructor(readonly random) {}

  /** Calls one of the functions. */
  either = (...makers) => this.random.pick(...makers)();
  maybe = (share, make) => (this.random.chance(share) ? make() : "");
  someTypes = () => ["int", ...times(this.random.int(1, 3), () => this.random.pick(...TYPES))];
  value = (type, columns, depth = this.random.pick(0, 0, 1)) => randomExpression(this.random, type, columns, depth);

  /** A column of the type, or an expression if there is none. */
  column(type, columns) {
    const fitting = columns.filter((column) => column.type === type);
    return fitting.length > 0 ? this.random.pick(...fitting).name : this.value(type, columns, 1);
  }

  equality = (left, right) => `${this.column("int", left)} = ${this.column("int", right)}`;
  twoInts = (columns) => `${this.column("int", columns)}, ${this.column("int", columns)}`;

  /** A table or a query, under a new alias. */
  source(depth) {
    const alias = `t${this.aliases++}`;
    if (depth > 0 && this.random.chance(0.35)) {
      const types = this.someTypes();
      return { text: `(${this.query(types, depth - 1)}) ${alias}`, columns: qualified(alias, numbered(types)) };
    }
    const { name, columns } = this.random.pick(...this.tables);
    return { text: `${name} ${alias}`, columns: qualified(alias, columns) };
  }

  /** A FROM clause and its WHERE. */
  from(depth) {
    const { random } = this;
    let { text, columns } = this.source(depth);
    const conditions = [];
    const withCommas = random.chance(0.25);
    for (let joins = random.pick(0, 0, 1, 1, 2); joins > 0; joins--) {
      const right = this.source(depth);
      const both = [...columns, ...right.columns];
      const on =
        this.equality(columns, right.columns).replace(
          " = ",
          random.pick(" = ", " = ", " = ", " <=> ", " <= ", " != "),
        ) + this.maybe(0.4, () => ` ${random.pick("and", "or")} ${this.condition(both, 0)}`);
      const how = withCommas ? "," : random.pick(...JOINS);
      text += withCommas ? `, ${right.text}` : ` ${how} ${right.text} on ${on}`;
      if (withCommas) conditions.push(`(${on})`);
      if (!/semi|anti/.test(how)) columns = both;
    }
    const hasView = random.chance(0.1);
    if (hasView) {
      const alias = `t${this.aliases++}`;
      const generator = `posexplode(split(${this.column("text", columns)}, ','))`;
      text += ` lateral view ${random.pick("", "outer")} ${generator} ${alias} as c0, c1`;
      columns = [...columns, ...qualified(alias, numbered(["int", "text"]))];
    }
    if (!hasView && random.chance(0.08)) {
      const alias = `t${this.aliases++}`;
      text += ` ${random.pick("join", "left join")} lateral (${this.correlatedQuery(columns)}) ${alias}`;
      columns = [...columns, ...qualified(alias, numbered(["int"]))];
    }
    conditions.push(...times(random.pick(0, 0, 0, 1, 1, 2), () => this.condition(columns, depth)));
    return { text: `from ${text}${conditions.length > 0 ? ` where ${conditions.join(" and ")}` : ""}`, columns };
  }

  /** The FROM and WHERE of a subquery, which mostly refers to the outer columns. */
  correlated(outer) {
    const { text, columns } = this.source(0);
    const conditions = [
      this.maybe(0.7, () => this.equality(columns, outer)),
      this.maybe(0.3, () => this.equality(columns, outer).replace("=", this.random.pick(">", "<=", "!="))),
      this.maybe(0.4, () => this.condition(columns, this.random.pick(0, 0, 1))),
    ];
    return { text: `from ${text} where ${conditions.filter(Boolean).join(" and ") || "true"}`, columns };
  }

  /** A subquery of one integer column and any number of rows. */
  correlatedQuery(outer) {
    const { text, columns } = this.correlated(outer);
    const int = this.column("int", columns);
    return this.random.pick(
      `select ${int} as c0 ${text}`,
      `select distinct ${int} as c0 ${text}`,
      `select ${int} as c0 ${text} order by ${this.sortKey("c0")} limit 2`,
      `select int(count(*)) as c0 ${text} group by ${this.random.pick(...columns).name}`,
    );
  }

  scalarSubquery(type, outer) {
    const { text, columns } = this.correlated(outer);
    const first = `(select ${this.column(type, columns)} as c0 ${text} order by ${this.sortKey("c0")} limit 1)`;
    if (this.random.chance(0.2)) return first;
    return `(select ${this.aggregate(type, columns)} ${text}${this.maybe(0.15, () => " having count(*) != 1")})`;
  }

  condition(columns, depth) {
    const { random } = this;
    const not = random.pick("", "not");
    if (depth === 0 || random.chance(0.55)) {
      return this.either(
        () => `((${this.value("bool", columns, 1)} and ${this.column("int", columns)} < 3) is not true)`,
        () => `(${this.value("bool", columns, 1)} or ${this.column("int", columns)} >= 1)`,
        () => `${this.column("int", columns)} ${random.pick("< 15", ">= 1", "!= 2", "> -1")}`,
        () => `${random.pick(...columns).name} is not null`,
        () => `(${random.pick(...columns).name} is null or ${this.column("int", columns)} != 1)`,
      );
    }
    return this.either(
      () => `${not} exists (select 1 ${this.correlated(columns).text})`,
      () => `${this.column("int", columns)} ${not} in (${this.correlatedQuery(columns)})`,
      () => {
        const inner = this.correlated(columns);
        return `(${this.twoInts(columns)}) ${not} in (select ${this.twoInts(inner.columns)} ${inner.text})`;
      },
      () => `${this.column("int", columns)} ${not} in (${this.query(["int"], depth - 1)})`,
      () => `${this.column("int", columns)} >= ${this.scalarSubquery("int", columns)}`,
      () => `(${this.condition(columns, depth)} or ${this.condition(columns, 0)})`,
    );
  }

  /** `after` is a window, or a filter. Sums are of values that add up exactly, in whatever order. */
  aggregate(type, columns, after = this.maybe(0.15, () => ` filter (where ${this.condition(columns, 0)})`)) {
    const int = this.column("int", columns);
    const any = this.random.pick(...columns).name;
    const distinct = after.includes(" over ") ? "" : this.random.pick("", "distinct ");
    const ofType = {
      int: [
        `int(count(*)${after})`,
        `int(count(${distinct}${any})${after})`,
        `int(sum(${distinct}${int})${after})`,
        `size(collect_set(${any})${after})`,
      ],
      double: [`avg(${distinct}${int})`, `var_pop(${int})`, `stddev(${int})`].map(
        (call) => `round(${call}${after}, 5)`,
      ),
      decimal: [
        `sum(${distinct}${int} * 1.15)${after}`,
        `avg(${distinct}${int} * 0.1)${after}`,
        `avg(if(${int} > 1, 1.0, 0.0))${after}`,
      ],
      text: [`string(sort_array(collect_list(${int})${after}))`],
      bool: [`bool_or(${this.value("bool", columns)})${after}`],
    };
    const extreme = `${this.random.pick("min", "max")}(${this.value(type, columns)})${after}`;
    return this.random.pick(extreme, ...(ofType[type] ?? []));
  }

  sortKey = (key) => key + this.random.pick("", "", " desc", " nulls last", " desc nulls first");

  frame(unit) {
    const bounds = ["unbounded preceding", "3 preceding", "1 preceding", "current row", "2 following"];
    const from = this.random.int(0, bounds.length - 1);
    const to = this.random.pick(...bounds.slice(Math.max(from, 1)), "unbounded following");
    return `${unit} between ${bounds[from]} and ${to}`;
  }

  window(type, columns) {
    const { random } = this;
    const partition = this.maybe(0.6, () => `partition by ${random.pick(...columns).name}`);
    const over = (rest) => ` over (${partition} ${rest})`;
    const byOne = `order by ${this.sortKey(this.column("int", columns))}`;
    const value = this.column(type, columns);
    // Rows that tie on every column are alike, so which of them comes first does not show.
    const byAll = `${byOne}, ${columns.map(({ name }) => name)}`;
    const ranks = {
      int: [
        `rank()${over(byOne)}`,
        `dense_rank()${over(byOne)}`,
        `row_number()${over(byAll)}`,
        `ntile(3)${over(byAll)}`,
      ],
      double: [`percent_rank()${over(byOne)}`, `cume_dist()${over(byOne)}`],
    };
    const picked = random.pick(`first(${value})`, `last(${value})`, `nth_value(${value}, 2)`);
    const nulls = random.pick("", " ignore nulls");
    return random.pick(
      ...(ranks[type] ?? []),
      `${random.pick("lag", "lead")}(${value}, ${random.int(1, 2)})${nulls}${over(byAll)}`,
      picked + nulls + over(`${byAll} ${this.frame("rows")}`),
      this.aggregate(type, columns, over(random.pick("", byOne, `${byOne} ${this.frame("range")}`))),
      this.aggregate(type, columns, over(`${byAll} ${this.frame("rows")}`)),
    );
  }

  plainSelect(types, depth) {
    const { text, columns } = this.from(depth);
    const items = types.map((type) => {
      if (depth === 0 || this.random.chance(0.8)) return this.value(type, columns);
      return type === "bool" ? `(${this.condition(columns, depth)})` : this.scalarSubquery(type, columns);
    });
    return `select ${this.maybe(0.2, () => "distinct ")}${selectList(items)} ${text}`;
  }

  /** It has one window, since the rows that tie would otherwise get pairs of values that depend on their order. */
  windowSelect(types, depth) {
    const { text, columns } = this.from(depth);
    const place = this.random.int(0, types.length - 1);
    const items = types.map((type, i) => (i === place ? this.window(type, columns) : this.value(type, columns)));
    return `select ${selectList(items)} ${text}`;
  }

  groupedSelect(types, depth) {
    const { random } = this;
    const { text, columns } = this.from(depth);
    const keys = [...new Set(times(random.int(0, 2), () => random.pick(...columns)))];
    const names = keys.map(({ name }) => name);
    const sets = [`rollup(${names})`, `cube(${names})`, `grouping sets ((${names}), (${names[0]}), ())`];
    const hasSets = keys.length > 0 && random.chance(0.3);
    const groupBy = keys.length === 0 ? "" : ` group by ${hasSets ? random.pick(...sets) : names}`;
    const items = types.map((type) => {
      if (type === "int" && hasSets && random.chance(0.3)) return `int(grouping(${names[0]}))`;
      if (type === "int" && random.chance(0.1)) return "rank() over (order by count(*))";
      return random.chance(0.4) && keys.length > 0 ? this.value(type, keys) : this.aggregate(type, columns);
    });
    const having = this.maybe(0.2, () => ` having count(*) > ${random.int(0, 1)}`);
    return `select ${selectList(items)} ${text}${groupBy}${having}`;
  }

  /** A query whose columns `c0`, `c1`… have these types. */
  query(types, depth) {
    const { random } = this;
    const select = () => this[random.pick("plainSelect", "plainSelect", "groupedSelect", "windowSelect")](types, depth);
    const operation = random.pick(...SET_OPERATIONS, ...SET_OPERATIONS, ...INTERSECTIONS);
    const body = select() + this.maybe(0.2, () => ` ${operation} ${select()}`);
    if (random.chance(0.8)) return body;
    const keys = types.map((_, i) => this.sortKey(random.pick(`c${i}`, `${i + 1}`)));
    return `${body} order by ${keys} limit ${random.int(1, 12)}${this.maybe(0.2, () => " offset 1")}`;
  }

  /** A definition for a WITH clause. Later queries may read it. */
  commonTable() {
    const types = this.someTypes();
    const name = `w${this.aliases++}`;
    const text = `${name} as (${this.query(types, 0)})`;
    this.tables.push({ name, columns: numbered(types), query: text });
    return text;
  }
}

export function randomQuery(random) {
  const maker = new QueryMaker(random);
  const commonTables = times(random.pick(0, 0, 0, 1, 2), () => maker.commonTable());
  const query = maker.query(maker.someTypes(), random.pick(0, 1, 1, 2));
  return commonTables.length > 0 ? `with ${commonTables.join(", ")} ${query}` : query;
}
