"""Sections 1 and 2 of the test ring in appendix 3 of MU 34-70-080-84 (1984)."""

from statistics import mean

from . import Figures

# The method's specific heat of water, kJ/(kg·K).
WATER = 4.187
# The measured circulation and make-up, from t/h to kg/s.
FLOW, MAKE_UP = 78.2 / 3.6, 5.2 / 3.6
# The yearly means of the network's water, °C.
YEARLY_SUPPLY, YEARLY_RETURN = 78, 46

# The temperatures at a pipe's inlet and outlet.
Ends = tuple[float, float]


def losses(supply: Ends, back: Ends) -> tuple[float, float]:
    """Eqs. 30 and 31, in kW."""
    return (
        WATER * (FLOW - MAKE_UP / 4) * (supply[0] - supply[1]),
        WATER * (FLOW - 3 * MAKE_UP / 4) * (back[0] - back[1]),
    )


def above_ground() -> Figures:
    """Eqs. 35 and 36, from air at 23 °C in the test to its yearly mean of 0 °C."""
    supply, back = (74.8, 72.3), (60.3, 58.2)
    supply_loss, return_loss = losses(supply, back)
    return {
        "yearly supply loss, kW": supply_loss * YEARLY_SUPPLY / (mean(supply) - 23),
        "yearly return loss, kW": return_loss * YEARLY_RETURN / (mean(back) - 23),
    }


def in_a_channel() -> Figures:
    """Eqs. 34 and 37, from ground at 6 °C in the test to its yearly mean of 4 °C."""
    supply, back = (72.3, 68.1), (64.0, 60.3)
    supply_loss, return_loss = losses(supply, back)
    weighted = supply_loss * (YEARLY_SUPPLY - 4) + return_loss * (YEARLY_RETURN - 4)
    yearly = weighted / (mean(supply + back) - 6)
    # Appendix 1 gives W/m at 52.5 and 65 K. There are 2500 m of 325 mm pipes and 1500 m of 273 mm.
    share = ((YEARLY_SUPPLY + YEARLY_RETURN) / 2 - 4 - 52.5) / (65 - 52.5)
    watts = 2500 * (173 + share * (195 - 173)) + 1500 * (154 + share * (174 - 154))
    return {
        "supply loss, kW": supply_loss,
        "return loss, kW": return_loss,
        "yearly loss, kW": yearly,
        # Fittings and supports add a fifth to the norm.
        "K, ratio to the norm": 1e3 * yearly / (1.2 * watts),
    }


def examples() -> dict[str, Figures]:
    return {
        "MU section 1, above ground": above_ground(),
        "MU section 2, in a channel": in_a_channel(),
    }
