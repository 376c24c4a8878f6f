import barolab as bl
from barolab.teach.diagrams.bedside import strains


def test_one_strain_can_be_drawn_alone():
    found = bl.valsalva(bl.Model.typical().run(bl.protocols.valsalva()))
    assert [ax.get_ylabel() for ax in strains({"Alone": found}).axes] == ["Change in SAP (mmHg)", "HP (ms)"]
