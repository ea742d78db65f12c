// Prints, for each STEP file named, a line of JSON with what web-ifc finds in it.
// With --open-only it just reads the one file, for the benchmark.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { IfcAPI, LogLevel } from "web-ifc";

const api = new IfcAPI();
await api.Init();
api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);

function countInstances(model) {
  const counts = {};
  const ids = api.GetAllLines(model);
  for (let i = 0; i < ids.size(); i++) {
    const type = api.GetNameFromTypeCode(api.GetLineType(model, ids.get(i)));
    counts[type] = (counts[type] ?? 0) + 1;
  }
  return counts;
}

// A placement that is made relative to another keeps its place, but not its last bits.
// The odd offset keeps round numbers away from the ties.
const roundedPlace = (matrix) => matrix.map((value) => Math.round(value * 1e7 + 0.123));

function hashGeometry(model, placed) {
  const geometry = api.GetGeometry(model, placed.geometryExpressID);
  const { x, y, z, w } = placed.color;
  const hash = createHash("sha256")
    .update(api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize()))
    .update(api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize()))
    .update(JSON.stringify([roundedPlace(placed.flatTransformation), x, y, z, w]));
  geometry.delete();
  return hash.digest("hex").slice(0, 16);
}

function hashMeshes(model) {
  const meshes = {};
  api.StreamAllMeshes(model, (mesh) => {
    const globalId = api.GetRawLineData(model, mesh.expressID).arguments[0]?.value ?? "";
    meshes[globalId] ??= [];
    for (let i = 0; i < mesh.geometries.size(); i++) {
      meshes[globalId].push(hashGeometry(model, mesh.geometries.get(i)));
    }
    meshes[globalId].sort();
  });
  return meshes;
}

const paths = process.argv.slice(2);
if (paths[0] === "--open-only") {
  api.OpenModel(readFileSync(paths[1]));
} else {
  for (const path of paths) {
    const model = api.OpenModel(readFileSync(path));
    const survey = model < 0 ? {} : { instances: countInstances(model), meshes: hashMeshes(model) };
    console.log("survey " + JSON.stringify(survey));
    api.CloseModel(model);
  }
}
