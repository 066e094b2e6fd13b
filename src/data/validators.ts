// Our schemas, compiled. The build replaces this module with the code that ajv generates for them.
import { Ajv, type ValidateFunction } from "ajv";
import replies from "../../standards/replies.json" with { type: "json" };
import baseline from "../../standards/schemas/baseline.schema.json" with { type: "json" };
import config from "../../standards/schemas/config.schema.json" with { type: "json" };
import hatsAnswers from "../../standards/schemas/hats-answers.schema.json" with { type: "json" };
import report from "../../standards/schemas/report.schema.json" with { type: "json" };

export const SCHEMAS = { baseline, config, hatsAnswers, report, ...replies };

export type SchemaName = keyof typeof SCHEMAS;

export const AJV_OPTIONS = { schemas: SCHEMAS, allErrors: true, verbose: true, strict: false };

const ajv = new Ajv(AJV_OPTIONS);

export function getValidator<T>(name: SchemaName): ValidateFunction<T> {
  return ajv.getSchema<T>(name) as ValidateFunction<T>;
}
