"""Wrong solutions, made by editing examples/solution.py."""

import ast
from pathlib import Path

PLAIN_FILE = Path(__file__).parent.parent / "examples" / "solution.py"
PLAIN = PLAIN_FILE.read_text()
_CHOOSING = "coins, landing = choose(n, envelopes)"
_LANDING = "1 - heap[0][1]"
_DISTURBING = "= previous[now + 1]"
_BEST = "taking if taking < disturbing else disturbing"
_RESULT = "return previous[1]"


def edited(*edits, source=PLAIN):
    for old, new in zip(edits[::2], edits[1::2]):
        assert source.count(old) == 1, old
        source = source.replace(old, new)
    return source


def before(statement):
    return edited(_CHOOSING, f"envelopes = list(envelopes); {statement}; {_CHOOSING}")


def with_picks(body):
    """`body` fills `picks` with the (w, d) that Bob takes at each moment."""
    unpack = """
coins = [picks.get(now, (0, now))[0] for now in range(n + 1)]
landing = [picks.get(now, (0, now))[1] + 1 for now in range(n + 1)]"""
    return edited(_CHOOSING, "picks = {}" + (body + unpack).replace("\n", "\n    "))


def compiled(source):
    namespace = {"__name__": "mutant"}
    exec(source, namespace)
    return namespace["solve"]


# The well-known wrong answers, by words from their hints.
KNOWN = {
    "smaller d": edited("(-w, -d, t)", "(-w, d, t)", _LANDING, "1 + heap[0][1]"),
    "as a set does": with_picks("""
offers = set()
for now in range(1, n + 1):
    offers |= {(w, d) for s, t, d, w in envelopes if s == now}
    if offers:
        picks[now] = max(offers)
    offers -= {(w, d) for s, t, d, w in envelopes if t == now}"""),
    "one envelope open": edited("in opening[now]:", "in opening[now][:1]:"),
    "duration": edited(_LANDING, "min(now - heap[0][1], n + 1)"),
    "must be spent": edited(
        "least = [0] * (n + 2)",
        "least = [INFINITY if _ else 0] * (n + 2)",
    ),
    "32 bits": edited(_RESULT, "return (previous[1] + 2**31) % 2**32 - 2**31"),
    "end the play": edited(_BEST, "min(taking, disturbing) if coins[now] else 0"),
    "cost a disturbance": edited(_BEST, "min(taking, disturbing) if coins[now] else disturbing"),
    "seeks the maximum": edited(_BEST, "max(taking, disturbing)", "[INFINITY]", "[0]"),
    "opens an envelope a moment early": before(
        "envelopes = [(max(s - 1, 1), t, d, w) for s, t, d, w in envelopes]"
    ),
    "opens an envelope a moment late": edited("in opening[now]:", "in opening[now - 1]:"),
    "closes an envelope a moment early": edited("[2] < now", "[2] <= now"),
    "closes an envelope a moment late": edited("[2] < now", "[2] < now - 1"),
    "free a moment early": edited(_LANDING, "-heap[0][1]"),
    "free a moment late": edited(_LANDING, "min(2 - heap[0][1], n + 1)"),
    "at the first moment": edited(_RESULT, "return previous[2]"),
    "at the last moment": edited("range(1, n + 1)", "range(1, n)"),
    "one disturbance too few": before("m = max(m - 1, 0)"),
    "one disturbance too many": edited("range(m + 1)", "range(m + 2)"),
    "infinity, 1061109567, that is too small": edited("10**18", "0x3F3F3F3F"),
    "infinity, 2147483647, that is too small": edited("10**18", "2**31 - 1"),
    "lets Bob skip": edited(_BEST, "max(taking, least[now + 1])"),
}
ONE_ROW_SHORT = edited("least = [0] * (n + 2)", "least = [0] * min(n + 2, 10**5 + 1)")
SLOW_SEARCH = with_picks("""
for s, t, d, w in envelopes:
    for now in range(s, t + 1):
        picks[now] = max(picks.get(now, (0, 0)), (w, d))""")
RECURSIVE = edited(
    _CHOOSING,
    _CHOOSING
    + """
    from functools import cache
    @cache
    def best(now, left):
        if now > n:
            return 0
        taking = coins[now] + best(landing[now], left)
        return min(taking, best(now + 1, left - 1)) if left else taking
    return best(1, m)""",
)
BOXED_TABLE = edited(
    _CHOOSING, _CHOOSING + "; table = []", "previous = least", "table.append(previous := least)"
)

# Mistakes that no hint knows.
OTHER_LOGIC = {
    "open until d": before("envelopes = [(s, d, d, w) for s, t, d, w in envelopes]"),
    "busy until t": before("envelopes = [(s, t, t, w) for s, t, d, w in envelopes]"),
    "open at s only": before("envelopes = [(s, s, d, w) for s, t, d, w in envelopes]"),
    "one expiry a moment": edited("while heap and", "if heap and"),
    "d before w": edited(
        "(-w, -d, t)", "(-d, -w, t)", "-heap[0][0], 1 - heap[0][1]", "-heap[0][1], 1 - heap[0][0]"
    ),
    "tie goes to larger t": edited("(-w, -d, t)", "(-w, -t, t, d)", _LANDING, "1 + heap[0][3]"),
    "tie goes to the first": edited("(-w, -d, t)", "(-w, s, t, d)", _LANDING, "1 + heap[0][3]"),
    "tie goes to the latest": edited("(-w, -d, t)", "(-w, -s, t, d)", _LANDING, "1 + heap[0][3]"),
    "a disturbance costs the envelope": edited(_DISTURBING, "= previous[landing[now]]"),
    "disturbs whenever she can": edited(_BEST, "disturbing if _ and coins[now] else taking"),
    "zero means unset": edited(_DISTURBING, _DISTURBING + " or INFINITY"),
    "one envelope for each w": before(
        "envelopes = list({row[3]: row for row in envelopes}.values())"
    ),
    "one envelope for each t": before(
        "envelopes = list({row[1]: row for row in envelopes}.values())"
    ),
    "one envelope for each d": before(
        "envelopes = list({row[2]: row for row in sorted(envelopes, key=lambda r: r[3])}.values())"
    ),
    "input taken as sorted": before(
        "top = 0; envelopes = [(top := max(top, s), t, d, w) for s, t, d, w in envelopes]"
    ),
    "stops when the budget stops helping": edited(
        "previous = least",
        "if least[1] == previous[1]:\n            break\n        previous = least",
    ),
    "answer modulo a prime": edited(_RESULT, "return previous[1] % (10**9 + 7)"),
    "coins as 32-bit floats": edited(
        "(-w, -d, t)", "(-(w >> 6 if w >> 24 else w), -d, t, w)", "-heap[0][0]", "heap[0][3]"
    ),
}
OTHER_LIMITS = {
    "m capped at 199": before("m = min(m, 199)"),
    "m in a signed byte": before("m = m if m < 128 else 0"),
    "n capped": before("envelopes = [row for row in envelopes if row[0] < 10**5]"),
    "k capped": before("envelopes = envelopes[: 10**5 - 1]"),
    "w capped": before("envelopes = [(s, t, d, min(w, 10**9 - 1)) for s, t, d, w in envelopes]"),
    "d compared in 16 bits": edited(
        "(-w, -d, t)", "(-w, -(d % 2**16), t, d)", _LANDING, "1 + heap[0][3]"
    ),
    "w and d packed too tightly": edited(
        "(-w, -d, t)", "(-w * 2**16 - d, -d, t, w)", "-heap[0][0]", "heap[0][3]"
    ),
    "infinity one too small": edited("10**18", "10**14 - 1"),
}


def small_edits():
    """Every solution that differs from the plain one in one operator, constant or name."""
    operators = {
        ast.Lt: [ast.LtE, ast.Gt, ast.Eq, ast.NotEq],
        ast.Sub: [ast.Add],
        ast.Add: [ast.Sub, ast.Mult],
        ast.USub: [ast.UAdd],
        ast.And: [ast.Or],
    }
    alike = [{"s", "t", "d", "w"}, {"n", "m"}, {"now", "n"}, {"least", "previous"}]
    alike += [{"coins", "landing"}, {"taking", "disturbing"}]
    tree = ast.parse(PLAIN)
    for function in (node for node in tree.body if isinstance(node, ast.FunctionDef)):
        for node in ast.walk(function):
            if isinstance(node, ast.Constant) and isinstance(node.value, int):
                field, values = "value", [node.value - 1, node.value + 1]
            elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
                field, values = (
                    "id",
                    sorted({n for g in alike if node.id in g for n in g} - {node.id}),
                )
            elif isinstance(node, ast.Compare):
                field, values = "ops", [[kind()] for kind in operators[type(node.ops[0])]]
            else:
                field, values = (
                    "op",
                    [kind() for kind in operators.get(type(getattr(node, "op", None)), [])],
                )
            for value in values:
                original = getattr(node, field)
                setattr(node, field, value)
                yield f"line {node.lineno}: {ast.unparse(node)}", ast.unparse(tree)
                setattr(node, field, original)
