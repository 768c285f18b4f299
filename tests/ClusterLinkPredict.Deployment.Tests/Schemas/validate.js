// node validate.js < YAML: prints what each object of an operator's kind breaks of its published schema.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parseAllDocuments } from "yaml";

const require = createRequire(import.meta.url);
const packages = {
  "keda.sh": "@kubernetes-models/keda",
  "monitoring.coreos.com": "@kubernetes-models/prometheus-operator",
};

for (const object of parseAllDocuments(readFileSync(0, "utf8")).map((document) => document.toJS())) {
  const models = packages[object.apiVersion.split("/")[0]];
  if (models) {
    const Model = require(`${models}/${object.apiVersion}/${object.kind}`)[object.kind];
    try {
      new Model(object).validate();
    } catch (error) {
      console.log(`${object.kind} ${object.metadata.name}: ${error.message}`);
    }
  }
}
