"""The value of a numeral, in digits or in the numerals of any script that Unicode gives a value to."""

import unicodedata


def significant_digits(text: str) -> str:
    """The digits of the numeral in a word, without the zeros at its ends; empty if it has no numeral.

    Languages cut large numbers differently: "12 million" is "1200万", and both give `12`. So does "十二".
    """
    if text.isalpha() and not any(map(str.isnumeric, text)):
        return ""
    values = [unicodedata.numeric(sign, -1) for sign in text]
    if any(sign.isdecimal() for sign in text):
        digits = "".join(str(unicodedata.decimal(sign)) for sign in text if sign.isdecimal())
    elif sum(value >= 0 for value in values) * 2 >= len(values) > 0:
        digits = str(_composed([int(value) for value in values if value >= 0]))
    else:
        return ""
    return digits.strip("0") or "0"


def _composed(values: list[int]) -> int:
    """Read numerals of the Chinese and Ethiopic kind, in which 3, 10, 2 is 32, and 1, 9, 8, 4 is 1984."""
    total = below_myriad = digits = 0
    for value in values[:20]:
        if value < 10:
            digits = 10 * digits + value
        elif value < 10_000:
            below_myriad, digits = below_myriad + max(digits, 1) * value, 0
        else:
            total, below_myriad, digits = total + max(below_myriad + digits, 1) * value, 0, 0
    return total + below_myriad + digits
