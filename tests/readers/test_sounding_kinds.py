"""AGS 4.2, SGF, GEF after Excel, and files that only look like a cone penetration test."""

import pytest

import nachweis
from nachweis import InputError

GEF = """#GEFID= 1,1,0
#COLUMN= 2
#COLUMNINFO= 1, m, length, 1
#COLUMNINFO= 2, MPa, qc, 2
{}#EOH=
0.02{}1.5
0.04{}2.5"""


@pytest.fixture
def read(tmp_path):
    def read_text(text, **wanted):
        (path := tmp_path / "cpt").write_text(text, "utf-8")
        return nachweis.read_sounding(path, **wanted)

    return read_text


def readings(sounding):
    return list(zip(sounding.depth_m.tolist(), sounding.q_c_MPa.tolist(), strict=True))


def group(name, headings, units, *rows):
    lines = [f"GROUP,{name}", f"HEADING,{headings}", f"UNIT,{units}", *(f"DATA,{r}" for r in rows)]
    return "".join('"' + line.replace(",", '","') + '"\n' for line in lines) + "\n"


def scpt(*rows, unit="MPa"):
    return group("SCPT", "LOCA_ID,SCPG_TESN,SCPT_DPTH,SCPT_RES", f",,m,{unit}", *rows)


CPTT = group(
    "CPTT", "LOCA_ID,CPTG_TESN,CPTT_DPTH,CPTT_PLEN,CPTT_QC", ",,m,m,kPa", "A,1,,0.1,1500", "A,1,,0.2,2500"
)  # fmt: skip


def test_ags_4_2(read):
    about = "LOCA_ID,CPTG_TESN,CPTG_TYPE,CPTG_PED", ",,,m"
    found = read(group("CPTG", *about, "A,1,CPTU,0.15", "B,1,BALL,3") + CPTT)
    assert (readings(found), found.flags) == ([(0.1, 1.5), (0.2, 2.5)], ["predrilled", ""])
    with pytest.raises(InputError, match="measures no cone resistance"):
        read(group("CPTG", *about, "A,1,T-BAR,") + CPTT)


def test_a_second_group_is_read_too(read):
    two = scpt("A,1,0.1,1") + scpt("B,1,0.1,9000", unit="kPa")
    with pytest.raises(InputError, match="2 soundings: A, B"):
        read(two)
    assert readings(read(two, test="B")) == [(0.1, 9.0)]
    assert readings(read(scpt("A,1,0.1,1") + scpt("A,2,0.2,2"))) == [(0.1, 1.0), (0.2, 2.0)]


@pytest.mark.parametrize("second", [scpt("A,2,0.2,2000", unit="kPa"), CPTT])
def test_one_test_in_two_unlike_groups(read, second):
    with pytest.raises(InputError, match="other headings or units"):
        read(scpt("A,1,0.1,1") + second)


@pytest.mark.parametrize(
    "text",
    [
        "$\nHA=1,HM=7,HK=1,HO=0.03\n#\nD=0.02,QC=1.5,FS=10\nD=0.04,QC=2.5,T=stone, D=big\n#$\n",
        "$\nHK=1,HO=0,03\n£\nHM=107A\n#\nD=0,02,Q=1,5,%2024010\nD=0,04,Q=2,5,\n",
        '$,,\n"HM=07,HO=0.03",\n#,,\n"D=0.02,QC=1.5",\nD=0.04,QC=2.5,\n',
        "$\nHM=24,HK=1\n#\nD=0.02,A=7\n$\nHM=7,HK=1,HO=0.03\n#\nD=0.02,QC=1.5\nD=0.04,QC=2.5\n",
    ],
)
def test_sgf(read, text):
    found = read(text)
    assert (readings(found), found.predrilled_m) == ([(0.02, 1.5), (0.04, 2.5)], 0.03)


def test_sgf_with_several_tests_or_none(read):
    several = "".join(f"$\nHM=7,HK={k}\n#\nD=0.1,QC={q}\n" for k, q in ("A1", "B2", "B3"))
    with pytest.raises(InputError, match="3 soundings: A, B/2, B/3"):
        read(several)
    assert readings(read(several, test="B/3")) == [(0.1, 3.0)]
    with pytest.raises(InputError, match="no cone penetration test, but HM=8"):
        read("$\nHM=8\n#\nD=0.1,Q=3\n")


@pytest.mark.parametrize("own", [" ", ";", "\t", ","])
@pytest.mark.parametrize("opened_at", [",", ";", "\t"])
@pytest.mark.parametrize("saved_with", [",", ";", "\t"])
def test_a_gef_that_a_spreadsheet_has_saved(read, own, opened_at, saved_with):
    declared = f"#COLUMNSEPARATOR= {own}\n" * bool(own.strip())
    rows = [line.split(opened_at) for line in GEF.format(declared, own, own).splitlines()]
    width = max(map(len, rows))
    quoted = ([f'"{c}"' if saved_with in c or "," in c else c for c in row] for row in rows)
    text = "\n".join(saved_with.join(row + [""] * (width - len(row))) for row in quoted)
    assert readings(read(text)) == [(0.02, 1.5), (0.04, 2.5)]


def test_two_gef_files_in_one(read):
    with pytest.raises(InputError, match="A second GEF file starts here"):
        read("\n".join([GEF.format("", " ", " ")] * 2))


@pytest.mark.parametrize(
    "head",
    [
        "Rammsondierung\nTiefe [m];x;Spitzenwiderstand [MPa]",
        "DPH 3\nTiefe [m];x;qc [MPa]",
        "Tiefe [m];N10;Spitzendruck [MPa]",
        "depth [m];blows;cone resistance [MPa]",
        "depth [m];x;dynamic cone resistance [MPa]",
    ],
)
def test_a_dynamic_probing_has_no_q_c(read, head):
    text = f"{head}\n0.2;3;2.5\n0.4;5;3.5"
    with pytest.raises(InputError, match="dynamic probing"):
        read(text)
    assert readings(read(text, q_c="3")) == [(0.2, 2.5), (0.4, 3.5)]


def test_a_cone_test_may_mention_one(read):
    assert readings(read("z [m];qc [MPa];dynamic pore pressure\n0.2;2.5;3")) == [(0.2, 2.5)]
    assert readings(read("CPT 2, neben DPH 1\nTiefe [m];qc [MPa]\n0.2;2.5")) == [(0.2, 2.5)]


@pytest.mark.parametrize(
    "depths", [(1.5, 0.5, -0.5), (34.2, 34.1, 34.0), (-3.2, -3.3, -3.4), (-1.0, 0.5, 1.5)]
)
def test_levels_under_the_heading_of_a_depth(read, depths):
    with pytest.raises(InputError, match="levels, not depths"):
        read("Tiefe [m];qc [MPa]\n" + "\n".join(f"{each};2" for each in depths))


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("order", [1, -1])
def test_depths_in_any_order_and_with_either_sign(read, sign, order):
    rows = [f"{sign * depth};{q_c}" for depth, q_c in ((1.5, 2), (1.6, 3))][::order]
    found = read("Vorbohrung: 1.5 m\nTiefe [m];qc [MPa]\n" + "\n".join(rows))
    assert readings(found) == [(1.5, 2.0), (1.6, 3.0)]


@pytest.mark.parametrize("head", ["Tiefe [m];qc [MPa]\nm;kPa", "Tiefe [m];qc [MPa] (kPa)"])
def test_two_units_for_q_c(read, head):
    with pytest.raises(InputError, match="a second unit"):
        read(f"{head}\n0.1;15")
    assert readings(read(f"{head}\n0.1;15", q_c="2 [MPa]")) == [(0.1, 15.0)]


def test_a_row_of_means_is_no_reading(read):
    found = read("Nr;Tiefe [m];qc [MPa]\n1;0.1;2\n2;0.2;4\nMittelwert;0.15;3")
    assert (len(found.depth_m), found.notes) == (2, ("Rows of totals are left out: 4.",))
