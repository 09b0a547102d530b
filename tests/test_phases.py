"""ThermoML's names of phases become types, whatever a compound's name holds."""

import pytest

from thermodb.core.phases import (
    GAS,
    LIQUID,
    Air,
    Crystal,
    Gas,
    Liquid,
    LiquidLayer,
    MetastableSolid,
    Phase,
    Phases,
    phase_named,
)


@pytest.mark.parametrize(
    ("name", "kind", "number"),
    [
        ("liquid", Liquid, 1),
        ("solution 2", Liquid, 2),
        ("liquid mixture 2", LiquidLayer, 2),
        ("Vapour", Gas, 1),
        ("air at 1 atmosphere", Air, 1),
        ("crystal 3", Crystal, 3),
        ("metastable crystal", MetastableSolid, 1),
        ("liquid crystal of unknown type", Phase, 1),
    ],
)
def test_a_name_gives_its_type(name, kind, number):
    phase = phase_named(name)
    assert (type(phase), phase.number) == (kind, number)


@pytest.mark.parametrize(
    "compound", ["gastrodin", "1,4-dioxane", "bis(2-ethylhexyl) phthalate", "urea, liquid"]
)
def test_a_compounds_name_is_not_taken_for_a_phase(compound):
    stored = f"crystal ({compound}), air at 1 atmosphere"
    phases = Phases.parse("liquid", stored)
    assert phases.own == LIQUID
    assert [crystal.compound for crystal in phases.beside(Crystal)] == [compound]
    assert not phases.beside(Gas) and not phases.beside(Liquid)
    assert phases.others_text == stored


def test_a_list_may_lack_its_spaces():
    assert Phases.parse("crystal", "liquid,gas").others == (LIQUID, GAS)
