"""Writes the fuzzers' first inputs into FOLDER/TARGET/. Usage: seeds.py FOLDER"""

import struct
import sys
from pathlib import Path

NUMBERS = ["0.1", "5.2e6/2.2148e9", "0x1.8p-3", "(1200+-150j)", "19.05 mm", "1.5D+03 kg/m³"]
LISTS = ["1,2.5,4", "lin:0.1:250:2000", "log:1e-3:100:31", "lin:-90:90:7", "0:20,50", "38kHz"]
SHELL = """layers:
- {type: fluid, density: 1+i, speed: 3-i, loss: 0.1, viscosity: 1, bulk_viscosity: 2}
- {type: solid, radius: 3, density: 2, young: 9-i, poisson: 0.3, shear_loss: 1}
- {material: air, diameter: 4 m}
- {type: impedance, radius: 1, impedance: 3-2i}
load: """
LOADS = [
    "{type: converging}",
    "{type: plane, direction: [1, 2, -2], amplitude: 1+2i}",
    "{type: point_source, radius: 2.5}",
    "{type: surface, radius: 2, theta: [40, 60]}",
]
TABLES = [
    "x,y,z\n1,2,3\n0.5,-1e-3,1/3\n",
    "1 2 3\n0x1p-2 5 6 # note\n",
    "% Length unit: mm\n% x  y  z  acpr.p_t (Pa) @ freq=100, R=2\n1  2  3  -3.3E-5-0.0038i\n",
    " (1.0e+00+0.0e+00j) (2+-0j) (3+0j)\n",
    ",frequency (kHz),theta (rad)\n0,38,0.5\n1,120,NaN\n",
    "# name: p\n (1.5,0) 0.15D+01 0.1000-119\n (1,2) ******** 1\n",
    '"p_re","Points:0","Points:1","Points:2"\n1,2,3,4\n',
    "Title\r\n\r\nX [cm];Y [cm];Z [cm]\r\n1,5;2,25;1,234\r\n;;\r\n#DIV/0!;1;2\r\n",
    "38kHz\n120 kHz\n",
]


def npy(descr: str, shape: str, body: bytes, order: bool = False, version: int = 1) -> bytes:
    """A .npy file without its magic string."""
    header = f"{{'descr': {descr}, 'fortran_order': {order}, 'shape': {shape}, }}\n".encode()
    size = struct.pack("<H" if version == 1 else "<I", len(header))
    return bytes([version, 0]) + size + header + body


def with_selector(texts: list[str], choices: int) -> list[bytes]:
    """Each text after each value of the byte that picks a dimension or a kind."""
    return [bytes([choice]) + text.encode() for text in texts for choice in range(choices)]


def seeds() -> dict[str, list[bytes]]:
    """Valid inputs for each target."""
    examples = sorted((Path(__file__).resolve().parent.parent / "examples").glob("*.yaml"))
    models = [path.read_text(encoding="utf-8") for path in examples]
    models += [SHELL + load for load in LOADS]
    six = range(1, 7)
    return {
        "number": with_selector(NUMBERS, 13),
        "list": with_selector(LISTS, 6),
        "model": [text.encode() for text in models] + [models[-1].encode("utf-16")],
        "table": [text.encode() for text in TABLES] + [TABLES[0].encode("utf-16")],
        "npy": [
            npy("'<f8'", "(2, 3)", struct.pack("<6d", *six)),
            npy("'>f4'", "(2, 3)", struct.pack(">6f", *six), order=True, version=2),
            npy("'<i8'", "(6,)", struct.pack("<6q", *six)),
            npy("'<c16'", "(1, 3)", struct.pack("<6d", 1, 0, 2, 0, 3, 0)),
            npy(
                "[('x', '<f8'), ('y', '<f4'), ('z', '<i2'), ('status', '|S2')]",
                "(1,)",
                struct.pack("<dfh2s", 1, 2, 3, b"ok"),
            ),
        ],
    }


if __name__ == "__main__":
    for target, inputs in seeds().items():
        folder = Path(sys.argv[1]) / target
        folder.mkdir(parents=True, exist_ok=True)
        for index, data in enumerate(inputs):
            (folder / str(index)).write_bytes(data)
