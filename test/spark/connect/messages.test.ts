import { execFileSync } from "node:child_process";
import { join } from "node:path";
import protobuf from "protobufjs";
import { fieldsOf } from "../../../packages/connect/src/wire/codec";
import { ENUMS, MESSAGES, METHODS, responseOf, SERVICE } from "../../../packages/connect/src/wire/messages";
import { SPARK_VERSION, sparkPython } from "../pyspark.mjs";
import { sparkHome } from "./server";

const READ_PROTOS = `
import glob, json, sys, zipfile
jar = zipfile.ZipFile(glob.glob(sys.argv[1] + "/spark-connect_*.jar")[0])
print(json.dumps([jar.read(name).decode() for name in jar.namelist() if name.startswith("spark/") and name.endswith(".proto")]))`;

test("our descriptors agree with the .proto files in Spark's jar", () => {
  const root = new protobuf.Root().addJSON(protobuf.common.get("google/protobuf/any.proto").nested);
  const sources = execFileSync(sparkPython(), ["-c", READ_PROTOS, join(sparkHome(), "jars")], { encoding: "utf8" });
  for (const source of JSON.parse(sources)) protobuf.parse(source, root, { keepCase: true });
  const [checked, absent] = [new Set(), []];

  function compare(ours, theirs) {
    if (ours === "Encoded" || checked.has(`${ours} ${theirs.fullName}`)) return;
    checked.add(ours).add(`${ours} ${theirs.fullName}`);
    for (const [name, number] of Object.entries(ENUMS[ours] ?? {})) {
      expect(theirs.valuesById[number]).toMatch(new RegExp(`_${name}$`));
    }
    for (const { name, number, type, shape } of ours in ENUMS ? [] : fieldsOf(ours)) {
      const field = theirs.fields[name]?.resolve();
      if (!field) {
        absent.push(`${ours}.${name}`);
        continue;
      }
      const kind = (scalar, isEnum) => scalar ?? (isEnum ? "enum" : "message");
      expect([ours, name, number, shape, kind(/^[a-z]/.test(type) ? type : undefined, type in ENUMS)]).toEqual([
        ...[ours, name, field.id, field.map ? "{}" : field.repeated ? "[]" : ""],
        kind(field.resolvedType ? undefined : field.type, field.resolvedType instanceof protobuf.Enum),
      ]);
      if (field.resolvedType) compare(type, field.resolvedType);
    }
  }

  for (const name of METHODS) {
    const method = root.lookupService(SERVICE).methods[name].resolve();
    compare(`${name}Request`, method.resolvedRequestType);
    compare(responseOf(name), method.resolvedResponseType);
  }
  expect(absent).toEqual(SPARK_VERSION.startsWith("4.0.") ? ["OperatorInfo.warning_message"] : []);
  // These three are Google's.
  expect(Object.keys({ ...MESSAGES, ...ENUMS }).filter((name) => !checked.has(name))).toEqual([
    "Status",
    "Any",
    "ErrorInfo",
  ]);
}, 900_000);
