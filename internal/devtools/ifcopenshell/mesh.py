"""mesh FILE: meshes a STEP file until a second has passed, and then once more.

It prints the seconds and the triangles of that last run, for the benchmark.
"""

import os
import sys
import time

import ifcopenshell
import ifcopenshell.geom


def mesh(text: str) -> int:
    settings = ifcopenshell.geom.settings()
    settings.set("mesher-linear-deflection", 0.002)
    settings.set("mesher-angular-deflection", 0.4)  # which gives a circle 32 sides
    model = ifcopenshell.file.from_string(text)
    iterator = ifcopenshell.geom.iterator(settings, model, os.cpu_count())
    meshes, triangles = {}, 0
    has_more = iterator.initialize()
    while has_more:
        shape = iterator.get()
        geometry = shape.geometry
        if geometry.id not in meshes:
            meshes[geometry.id] = (geometry.verts_buffer, geometry.faces_buffer)
        triangles += len(meshes[geometry.id][1]) // 12
        has_more = iterator.next()
    return triangles


with open(sys.argv[1], encoding="latin-1") as file:
    content = file.read()
warm = time.perf_counter() + 1
while time.perf_counter() < warm:
    mesh(content)
start = time.perf_counter()
count = mesh(content)
print(f"\nmeshed {time.perf_counter() - start} {count}")
