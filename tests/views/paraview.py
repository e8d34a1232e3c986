"""The .vtu and .vti files, read back with meshio, with VTK if it is there, and as plain XML."""

import base64
import os
import sys
import unittest
import xml.etree.ElementTree as ET

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

sys.path.insert(0, os.path.join(os.environ["top_srcdir"], "tests", "cli"))
from harness import ECHOBALL, EXAMPLES, Case, file_size_limit

try:
    import meshio
except ImportError:
    meshio = None
try:
    from vtkmodules import vtkIOXML
    from vtkmodules.util.numpy_support import vtk_to_numpy
except ImportError:
    vtkIOXML = None

MASKED = 5
PLANE = "plane:-2,0,-2:2,0,2:9,7"
GRIDS = {
    "line:0,0,1.5:0,0,3:5": ("line", 4),
    "line:3,2,1:1,2,3:4": ("line", 3),
    PLANE: ("quad", 32),
    "plane:2,1,2:2,-1,-2:3,4": ("quad", 6),
    "plane:2,0,0:2,2,1:3,1,3:4,3": ("quad", 6),
    "box:2,2,2:3,4,5:2,3,4": ("hexahedron", 6),
    "box:3,2,2:2,4,5:3,3,2": ("hexahedron", 4),
}


def columns(table, names, suffix=""):
    return np.column_stack([table[name + suffix] for name in names])


class Files(Case):
    def write(self, output, *arguments, freq="300"):
        """Writes `output`, and returns the same rows as an array."""
        for name in (output, "rows.npy"):
            command = ("field", EXAMPLES / "skelton.yaml", "--freq", freq, "--double", *arguments)
            self.call(ECHOBALL, *command, "--output", name)
        return np.load(self.folder / "rows.npy")

    def test_an_image_is_plain_xml_that_holds_the_rows(self):
        rows = self.write("f.vti", "--grid", PLANE)
        image = ET.parse(self.folder / "f.vti").find("ImageData")
        self.assertEqual(image.get("WholeExtent"), "0 8 0 0 0 6")
        self.assertEqual(image.get("Origin"), "-2 0 -2")
        assert_allclose(np.array(image.get("Spacing").split(), float), [0.5, 1, 2 / 3])
        arrays = {a.get("Name"): base64.b64decode(a.text) for a in image.iter("DataArray")}
        for data in arrays.values():
            self.assertEqual(np.frombuffer(data[:8], np.uint64)[0], len(data) - 8)
        assert_array_equal(np.frombuffer(arrays["p_im"][8:]), rows["p_im"])
        hidden = np.frombuffer(arrays["vtkGhostType"][8:], np.uint8)
        assert_array_equal(hidden == 2, np.isnan(rows["p_re"]))
        self.assertTrue(hidden.any())
        self.assertEqual(self.files(), ["f.vti", "rows.npy"])

    @unittest.skipUnless(meshio, "needs meshio")
    def test_every_quantity_at_each_frequency(self):
        arguments = ("--grid", "plane:-2,0,-2:2,0,2:41,30", "--quantities", "p,u,stress,grad_u")
        rows = self.write("f.vtu", *arguments, freq="300,100,300").reshape(3, -1)
        mesh = meshio.read(self.folder / "f.vtu")
        assert_array_equal(mesh.field_data["frequency"], [300, 100, 300])
        for number, table in enumerate(rows, 1):
            data = {name[:-3]: a for name, a in mesh.point_data.items() if f"_f{number}" in name}
            assert_array_equal(data["p_re"], table["p_re"])
            assert_allclose(data["p_abs"], np.hypot(table["p_re"], table["p_im"]), 1e-15)
            assert_array_equal(data["u_im"], columns(table, ["ux", "uy", "uz"], "_im"))
            tensor = ["sxx", "syy", "szz", "sxy", "syz", "sxz"]
            assert_array_equal(data["stress_re"], columns(table, tensor, "_re"))
            assert_array_equal(data["grad_u_re"][:, 2], table["duxdz_re"])
            assert_array_equal(data["u_err"], table["u_err"])
            assert_array_equal(data["layer"], table["layer"])
            assert_array_equal(data["status"] == MASKED, np.isnan(table["p_re"]))

    @unittest.skipUnless(meshio, "needs meshio")
    def test_cells_tile_each_grid(self):
        for grid, (kind, count) in GRIDS.items():
            rows = self.write("f.vtu", "--grid", grid)
            mesh = meshio.read(self.folder / "f.vtu")
            assert_array_equal(mesh.points, columns(rows, "xyz"))
            cells = mesh.cells_dict[kind]
            self.assertEqual(len({tuple(cell) for cell in cells}), count)
            self.assertEqual(len(np.unique(cells)), np.isfinite(rows["p_re"]).sum())
            edges = mesh.points[cells] - mesh.points[cells[:, :1]]
            assert_allclose(edges, np.broadcast_to(edges[0], edges.shape), atol=1e-14)
            if kind != "line":
                assert_allclose(edges[0, 2], edges[0, 1] + edges[0, 3], atol=1e-14)
            if kind == "hexahedron":
                self.assertGreater(np.linalg.det(edges[0, [1, 3, 4]]), 0)

    @unittest.skipUnless(meshio, "needs meshio")
    def test_listed_points_are_vertices(self):
        rows = self.write("f.vtu", "--point", "0,0,2", "--point", "0.99,0,0")
        mesh = meshio.read(self.folder / "f.vtu")
        assert_array_equal(mesh.cells_dict["vertex"], [[0], [1]])
        assert_array_equal(mesh.points, [[0, 0, 2], [0.99, 0, 0]])
        assert_array_equal(mesh.point_data["p_re"], rows["p_re"])

    def read_with_vtk(self, name):
        kind = "ImageData" if name.endswith("vti") else "UnstructuredGrid"
        reader = getattr(vtkIOXML, f"vtkXML{kind}Reader")()
        reader.SetFileName(str(self.folder / name))
        reader.Update()
        return reader.GetOutput()

    @unittest.skipUnless(vtkIOXML, "needs VTK")
    def test_vtk_places_each_grid(self):
        for grid in GRIDS:
            rows = self.write("f.vti", "--grid", grid, "--quantities", "u")
            image = self.read_with_vtk("f.vti")
            points = [image.GetPoint(i) for i in range(image.GetNumberOfPoints())]
            assert_allclose(points, columns(rows, "xyz"), atol=1e-14)
            vectors = vtk_to_numpy(image.GetPointData().GetVectors())
            assert_array_equal(vectors, columns(rows, ["ux", "uy", "uz"], "_re"))

    @unittest.skipUnless(vtkIOXML, "needs VTK")
    def test_vtk_shows_no_cell_that_touches_a_masked_point(self):
        known = ~np.isnan(self.write("f.vti", "--grid", PLANE)["p_re"]).reshape(7, 9)
        whole = known[1:, 1:] & known[1:, :-1] & known[:-1, 1:] & known[:-1, :-1]
        image = self.read_with_vtk("f.vti")
        assert_array_equal([image.IsCellVisible(i) for i in range(whole.size)], whole.ravel())
        self.write("f.vtu", "--grid", PLANE)
        self.assertEqual(self.read_with_vtk("f.vtu").GetNumberOfCells(), whole.sum())

    def test_rows_that_do_not_suit_are_refused_before_any_work(self):
        model = ("model.yaml", "--freq", 100)
        self.refuses("points in space", ECHOBALL, "far", *model, "--output", "f.vtu")
        field = (ECHOBALL, "field", *model, "--point", "0,0,2")
        self.refuses(".vti needs --grid", *field, "--output", "f.vti")
        self.refuses("not a regular file", *field, "--format", "vtu")
        self.assertEqual(self.files(), [])

    def test_a_full_disk_keeps_the_old_file_and_the_rows(self):
        (self.folder / "f.vtu").write_text("old")
        command = (ECHOBALL, "field", "model.yaml", "--freq", 100, "--grid", PLANE, "--double")
        command += ("--output", "f.vtu")
        _, err = self.call(*command, status=1, preexec_fn=file_size_limit(7000))
        self.assertIn("cannot write f.vtu", err)
        self.assertEqual(self.read("f.vtu"), b"old")
        _, err = self.call(*command, "--resume")
        self.assertIn("resuming after 63 rows", err)
        self.assertEqual(self.files(), ["f.vtu"])
        ET.parse(self.folder / "f.vtu")


if __name__ == "__main__":
    unittest.main()
