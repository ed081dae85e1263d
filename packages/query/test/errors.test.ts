import { sql } from "@tildeml/tildeml";
import { framesOf } from "../../../test/parity/queries";
import { expectRefusal } from "../../../test/refusal";

const tables = framesOf();

// Spark refuses each of these too. The ^ marks where the message must point.
test.each([
  ["select * from ^ordres", "INVALID_EXPRESSION", 'no table "ordres". Did you mean "orders"?'],
  ["select ^o.prize from orders o", "UNKNOWN_COLUMN", 'no column "o.prize". Did you mean "price"?'],
  ["select ^orders.id from orders o", "UNKNOWN_COLUMN", 'Did you mean "o.id"?'],
  ["select 1 from orders where qty = ^NA", "UNKNOWN_COLUMN", "write IS NULL"],
  ["select 1 from orders where item = ^JFK", "UNKNOWN_COLUMN", "For text, write 'JFK'."],
  ["select mean(qty, ^na.rm=TRUE) from orders", "UNKNOWN_COLUMN", "leave na.rm out"],
  ["select day + interval ^:n days from orders", "INVALID_EXPRESSION", ":n * interval 1 day"],
  ["select ^frobnicate(1)", "INVALID_EXPRESSION", "docs/functions.md"],
  ["select ^x.* from orders", "UNKNOWN_COLUMN", 'no table "x" in FROM'],
  ["select * except (^nope) from bands", "UNKNOWN_COLUMN", 'no column "nope"'],
  ["select 1 from orders join shops using (^item)", "UNKNOWN_COLUMN", 'right side of the join has no column "item"'],
  ["select ^shop_id from orders o, shops s", "INVALID_EXPRESSION", "Write o.shop_id or s.shop_id."],
  ["select ^a from (select 1 a, 2 a)", "INVALID_EXPRESSION", '"a" is ambiguous'],
  ["select item, ^price from orders group by item", "INVALID_EXPRESSION", '"price" has many values'],
  ["select ^id from orders having id > 25", "INVALID_EXPRESSION", '"id" has many values'],
  ["select distinct qty from orders order by ^id", "INVALID_EXPRESSION", "only what is selected"],
  ["select item from orders group by ^2", "INVALID_EXPRESSION", "no position in the select list"],
  ["select count(*) from orders group by ^1", "INVALID_EXPRESSION", "holds an aggregate"],
  ["select id from orders where ^sum(qty) > 1", "INVALID_EXPRESSION", "use HAVING"],
  ["select id from orders where ^rank() over (order by id) = 1", "INVALID_EXPRESSION", "window cannot stand in WHERE"],
  ["select sum(^max(qty)) from orders", "INVALID_EXPRESSION", "inside the aggregate sum"],
  ["select item, ^summ(qty) from orders group by item", "INVALID_EXPRESSION", 'Did you mean "sum"?'],
  ["select 1 + ^abs(qty, 1) from orders", "INVALID_EXPRESSION", "abs takes 1 argument"],
  ["select 1 + ^explode(array(1))", "INVALID_EXPRESSION", "explode makes rows"],
  ["select item, ^grouping(item) from orders group by item", "INVALID_EXPRESSION", "needs ROLLUP"],
  ["select id from orders limit ^-1", "INVALID_EXPRESSION", "at least 0, not -1"],
  ["select 1 ^union select 1, 2", "INVALID_EXPRESSION", "1 column on its left, but 2"],
  ["select 1 from orders where id ^in (select 1, 2)", "INVALID_EXPRESSION", "must give 1 column"],
  ["select * from bands ^b(x)", "INVALID_EXPRESSION", "3 columns, but 1 name"],
  ["with a as (select 1), ^a as (select 2) select 3", "INVALID_EXPRESSION", "have this name"],
  ["with unused as (select ^nope from orders) select 1", "UNKNOWN_COLUMN", '"nope"'],
  ["with unused as (select day ^* paid from orders) select 1", "TYPE_MISMATCH", "day is a date"],
  ["select id from (select id, ^sqrt(day) from orders)", "TYPE_MISMATCH", "day is a date"],
  ["select id, ^sum(day) over () from orders", "TYPE_MISMATCH", "sum(day) needs a number"],
  [
    "select day from orders ^union select paid from orders",
    "TYPE_MISMATCH",
    '"day" is a date on the left, but meets a boolean',
  ],
  ["select day from orders ^except select paid day from orders", "TYPE_MISMATCH", "a boolean on the right"],
  ["select b.* except (^id) from orders, bands b", "UNKNOWN_COLUMN", 'no column "id"'],
  [
    "select 1 from orders o join shops s on ^o.paid = s.opened",
    "TYPE_MISMATCH",
    "paid is a boolean and opened is a date",
  ],
  ["select * from values (1, ^'a'), (2, 3)", "TYPE_MISMATCH", "column 2 of VALUES"],
  ["select id, 6 ^/ (qty - 1) from orders", "INVALID_DATA", "(6 / (qty - 1)) in row 8, where qty is 1"],
  ["select ^cast(name as int) from shops where shop_id > 1", "INVALID_DATA", 'AS INT) where name is "Café Étoile"'],
  ["select sum(qty) ^/ (count(*) - 30) from orders", "INVALID_DATA", "where sum(qty) is 65"],
  ["select ^(select qty from orders o where o.shop_id = s.shop_id) from shops s", "INVALID_DATA", "more than one row"],
])("%s", (marked, code, words) => {
  const text = marked.replace("^", "");
  expectRefusal(() => sql(text, tables), code, words);
  const pointer = new RegExp(`^[^\\ufdd0-\\ufdef]*\\n {${marked.indexOf("^") + 2}}\\^$`);
  expectRefusal(() => sql(text, tables), code, pointer);
});

test("an error in a query of several lines names the line", () => {
  expectRefusal(
    () => sql("select id,\n  prize\nfrom orders", tables),
    "UNKNOWN_COLUMN",
    "(line 2, column 3)\n    prize\n    ^",
  );
});

test.each([
  [
    "select 1 from orders o group by item having exists (select 1 from bands where low > sum(o.qty))",
    "aggregate of only the outer",
  ],
  ["select (select count(*) from bands a full join bands b on a.low = s.target) from shops s", "FULL JOIN"],
])("what is not supported is named: %s", (text, words) => {
  expectRefusal(() => sql(text, tables), "INVALID_EXPRESSION", words);
});
