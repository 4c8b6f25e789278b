"""Annotations for a rule's parameters and result. They are held against the quantities."""

from typing import Annotated

from nachweis.language.expression import Expr

Ratio = Annotated[Expr, ""]
Flag = Annotated[Expr, ""]
Check = Annotated[Expr, ""]
Choice = Annotated[Expr, "text"]
Angle = Annotated[Expr, "rad"]
Length = Annotated[Expr, "m"]
Area = Annotated[Expr, "m^2"]
Volume = Annotated[Expr, "m^3"]
Inertia = Annotated[Expr, "m^4"]
Force = Annotated[Expr, "kN"]
LineLoad = Annotated[Expr, "kN/m"]
Moment = Annotated[Expr, "kNm"]
LineMoment = Annotated[Expr, "kNm/m"]
Stress = Annotated[Expr, "kPa"]
UnitWeight = Annotated[Expr, "kN/m^3"]
Rigidity = Annotated[Expr, "kNm^2"]
Acceleration = Annotated[Expr, "m/s^2"]
