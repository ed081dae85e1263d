// Finds the table in a file that is one JSON object.
import { QUOTE } from "../text/decode";
import { type JsonCursor, OPEN_LIST, OPEN_OBJECT, type Spot } from "./cursor";
import { type Member, memberNamed, membersOf, namesIn } from "./members";
import { areOfOnePlainKind, type Orient, type Orientation, orientationOf } from "./orient";

export type Layout =
  /** `[{"x": 1}, …]`. pandas' orient="table" has a schema beside it. */
  | { readonly kind: "objects"; readonly rows: Spot; readonly schema?: Spot }
  /** `[[1, 2], …]`. pandas' orient="split" has the names and an index beside it. */
  | { readonly kind: "lists"; readonly rows: Spot; readonly names?: readonly string[]; readonly index?: Spot }
  /** `{"x": [1, …], …}` */
  | { readonly kind: "columns"; readonly columns: readonly Member[] }
  /** `{"a": 1, …}`, as pandas writes a Series. */
  | { readonly kind: "series"; readonly object: Spot }
  /** `{"x": {"0": 1, …}, …}` or `{"0": {"x": 1, …}, …}` */
  | ({ readonly kind: "keyed"; readonly object: Spot } & Orientation);

export interface FoundTable {
  readonly layout: Layout;
  /** The keys that lead to the rows. */
  readonly path: readonly string[];
  /** The keys beside those, with their own paths. */
  readonly skipped: readonly string[];
  readonly size: number;
}

const MAX_DEPTH = 16;
const NAMES_KEYS = ["columns", "column_names", "columnNames", "fields", "header", "headers"];
const ROWS_KEYS = ["data", "rows", "values"];
/** Web services put their answer under these keys, and beside it other tables that may be larger. */
const ANSWER_KEYS = [...ROWS_KEYS, "results", "items", "records", "features"];

const holds = (member: Member, first: number): boolean => member.itemFirst === first;
const isEmptyList = (member: Member): boolean => member.first === OPEN_LIST && member.length === 0;

/** The layout of some of an object's members. */
function among(members: readonly Member[], used: readonly (Member | undefined)[], layout: Layout): FoundTable {
  const skipped = members.filter((member) => !used.includes(member)).map(({ key }) => key);
  return { layout, path: [], skipped, size: used.reduce((sum, member) => sum + (member?.size ?? 0), 0) };
}

function splitTable(cursor: JsonCursor, members: readonly Member[]): FoundTable | undefined {
  const header = memberNamed(members, ...NAMES_KEYS);
  const rows = memberNamed(members, ...ROWS_KEYS);
  if (header?.first !== OPEN_LIST || !rows || !(holds(rows, OPEN_LIST) || isEmptyList(rows))) return undefined;
  const names = namesIn(cursor, header);
  const labels = memberNamed(members, "index");
  const index = labels?.first === OPEN_LIST && labels.length === rows.length ? labels : undefined;
  return among(members, [header, rows, index], { kind: "lists", rows, names, index });
}

function tableWithSchema(cursor: JsonCursor, members: readonly Member[]): FoundTable | undefined {
  const schema = memberNamed(members, "schema");
  const rows = memberNamed(members, "data");
  if (schema?.first !== OPEN_OBJECT || !rows || !(holds(rows, OPEN_OBJECT) || isEmptyList(rows))) return undefined;
  if (memberNamed(membersOf(cursor, schema), "pandas_version")?.first !== QUOTE) return undefined;
  return among(members, [schema, rows], { kind: "objects", rows, schema });
}

function areColumns(members: readonly Member[]): boolean {
  const areAlike = members.every(({ first, length }) => first === OPEN_LIST && length === members[0].length);
  return areAlike && members.some((member) => !holds(member, OPEN_OBJECT));
}

/** Searches an object, and the objects within it, for the largest table. */
export class TableFinder {
  constructor(
    private readonly cursor: JsonCursor,
    private readonly orient?: Orient,
  ) {}

  /** `minColumns` keeps a lone list of numbers, which may be one vector, from being taken for a column. */
  inObject(object: Spot, minColumns: number, depth = 0): FoundTable | undefined {
    const { cursor } = this;
    const members = membersOf(cursor, object);
    const whole = { path: [], skipped: [], size: cursor.at - object.at };
    const described = splitTable(cursor, members) ?? tableWithSchema(cursor, members);
    if (described) return described;
    if (members.length >= minColumns && areColumns(members)) {
      return { ...whole, layout: { kind: "columns", columns: members } };
    }
    if (this.orient === "index" && depth === 0 && areOfOnePlainKind(members)) {
      return { ...whole, layout: { kind: "series", object } };
    }
    // A lone key is more likely a wrapper than a column.
    const wrapped = members.length === 1 ? this.largestIn(members, depth) : undefined;
    if (wrapped || members.length === 0) return wrapped;
    if (members.every(({ first }) => first === OPEN_OBJECT)) {
      const orientation = this.orient ? { orient: this.orient, isSure: true } : orientationOf(cursor, members);
      if (orientation) return { ...whole, layout: { kind: "keyed", object, ...orientation } };
    }
    return members.length > 1 ? this.largestIn(members, depth) : undefined;
  }

  private largestIn(members: readonly Member[], depth: number): FoundTable | undefined {
    let largest: [Member, FoundTable] | undefined;
    const answers = members.filter((member) => ANSWER_KEYS.includes(member.key) && holds(member, OPEN_OBJECT));
    for (const member of answers.length > 0 ? answers : members) {
      const table = member.size > (largest?.[1].size ?? 0) ? this.inMember(member, depth) : undefined;
      if (table && table.size > (largest?.[1].size ?? 0)) largest = [member, table];
    }
    if (!largest) return undefined;
    const [member, table] = largest;
    const beside = members.filter((other) => other !== member).map(({ key }) => key);
    const within = table.skipped.map((key) => `${member.key}.${key}`);
    return { ...table, path: [member.key, ...table.path], skipped: [...beside, ...within] };
  }

  private inMember(member: Member, depth: number): FoundTable | undefined {
    if (member.first === OPEN_OBJECT) return depth < MAX_DEPTH ? this.inObject(member, 2, depth + 1) : undefined;
    if (holds(member, OPEN_OBJECT)) return among([], [member], { kind: "objects", rows: member });
    // Under another key, a list of lists is more likely a matrix or a shape's coordinates.
    const holdsRows = holds(member, OPEN_LIST) && ROWS_KEYS.includes(member.key);
    return holdsRows ? among([], [member], { kind: "lists", rows: member }) : undefined;
  }
}
