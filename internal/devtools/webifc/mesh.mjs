// mesh.mjs PEER FILE: meshes a STEP file with web-ifc or ifc-lite until a second has passed, and then
// once more. It prints the seconds and the triangles of that last run, for the benchmark.
import { readFileSync } from "node:fs";

/** @typedef {(bytes: Uint8Array) => Promise<number>} Mesher It returns the number of triangles. */

/** @returns {Promise<Mesher>} */
async function webIfc() {
  const { IfcAPI, LogLevel } = await import("web-ifc");
  const api = new IfcAPI();
  await api.Init();
  api.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
  return async (bytes) => {
    const model = api.OpenModel(bytes, { CIRCLE_SEGMENTS: 32 });
    const meshes = new Map();
    let triangles = 0;
    api.StreamAllMeshes(model, ({ geometries }) => {
      for (let i = 0; i < geometries.size(); i++) {
        const id = geometries.get(i).geometryExpressID;
        if (!meshes.has(id)) {
          const mesh = api.GetGeometry(model, id);
          meshes.set(id, {
            points: api.GetVertexArray(mesh.GetVertexData(), mesh.GetVertexDataSize()),
            indices: api.GetIndexArray(mesh.GetIndexData(), mesh.GetIndexDataSize()),
          });
          mesh.delete();
        }
        triangles += meshes.get(id).indices.length / 3;
      }
    });
    api.CloseModel(model);
    return triangles;
  };
}

/** @returns {Promise<Mesher>} */
async function ifcLite() {
  const { GeometryProcessor } = await import("@ifc-lite/geometry");
  const processor = new GeometryProcessor();
  await processor.init();
  return async (bytes) => (await processor.process(bytes)).totalTriangles;
}

const [peer, path] = process.argv.slice(2);
const mesh = await { "web-ifc": webIfc, "ifc-lite": ifcLite }[peer]();
const file = new Uint8Array(readFileSync(path));
for (const warm = performance.now() + 1000; performance.now() < warm; ) {
  await mesh(file);
}
const start = performance.now();
const count = await mesh(file);
console.log(`\nmeshed ${(performance.now() - start) / 1000} ${count}`);
