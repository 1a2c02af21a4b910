# The harness that the solutions of this folder load. It is the same for every problem.
import sys as _sys
import time as _time

_rules = {"tolerance": 1e-9, "compare": "tokens"}

def _plain(value):
    if hasattr(value, "val"):
        return value.values()
    return [_plain(item) for item in value] if isinstance(value, (list, tuple)) else value

def _same(received, expected):
    if isinstance(expected, list):
        return isinstance(received, list) and len(received) == len(expected) and all(map(_same, received, expected))
    if isinstance(expected, float):
        is_number = isinstance(received, (int, float)) and not isinstance(received, bool)
        return is_number and abs(received - expected) <= _rules["tolerance"] * max(1.0, abs(expected))
    if _rules["compare"] == "ignore-case" and isinstance(expected, str) and isinstance(received, str):
        return received.lower() == expected.lower()
    return isinstance(received, type(expected)) and received == expected

def _rank(value):
    if isinstance(value, list):
        return 0, [_rank(item) for item in value]
    return (1, value) if isinstance(value, (int, float)) else (2, repr(value))

def _arranged(value, is_outermost=False):
    if not isinstance(value, (list, tuple)):
        return _plain(value)
    items = [_plain(item) if _rules["compare"] == "any-order" else _arranged(item) for item in value]
    return items if is_outermost and _rules["compare"] == "any-order-inner" else sorted(items, key=_rank)

def _matches(received, expected):
    if _rules["compare"].startswith("any-order"):
        return _same(_arranged(received, True), _arranged(expected, True))
    return _same(_plain(received), _plain(expected))

def _show(value):
    text = repr(_plain(value))
    return text[:1000] + "..." if len(text) > 1000 else text

_MARKS = {"passed": ("+", 32), "ran": ("?", 36), "FAILED": ("X", 31), "CRASHED": ("E", 35), "TIMED OUT": ("T", 33), "disabled": ("d", 90)}

class _OutOfTime(BaseException):
    pass

def _paint(verdict, text):
    return "\033[1;%dm%s\033[0m" % (_MARKS[verdict][1], text) if _rules["colors"] else text

def _limit_time(seconds):
    """Ends a case that would never end, or with 0 takes that limit away."""
    import _thread
    import signal
    import threading

    def ring(*_):
        raise _OutOfTime

    if hasattr(signal, "setitimer"):
        signal.signal(signal.SIGALRM, ring)
        signal.setitimer(signal.ITIMER_REAL, seconds)
    elif seconds:
        # Windows has no alarms, so a timer acts as Ctrl-C would.
        signal.signal(signal.SIGINT, ring)
        _limit_time.timer = threading.Timer(seconds, _thread.interrupt_main)
        _limit_time.timer.start()
    elif hasattr(_limit_time, "timer"):
        _limit_time.timer.cancel()
        signal.signal(signal.SIGINT, signal.default_int_handler)

def _run_case(solve, arguments, expected, known):
    """Gives the verdict and the lines that explain it."""
    try:
        _limit_time(_rules["time_limit"])
        received = solve(*arguments)
    except _OutOfTime:
        return "TIMED OUT", []
    except (Exception, SystemExit):
        import traceback

        return "CRASHED", traceback.format_exc().splitlines()
    finally:
        _limit_time(0)
    details = ["received: " + _show(received)]
    if not known or _rules["compare"] == "unchecked":
        return "ran", details
    if _rules["compare"] == "several" and not _matches(received, expected):
        return "ran", ["expected: " + _show(expected)] + details
    return "passed" if _matches(received, expected) else "FAILED", ["expected: " + _show(expected)] + details

def _run_all(solve, cases, disabled):
    """Runs the cases whose numbers are on the command line, or all of them."""
    wanted, verdicts = _sys.argv[1:], []
    for missing in set(wanted) - {str(case[0]) for case in cases}:
        print("there is no case", missing, file=_sys.stderr)
        return 2
    for number, arguments, expected, known in cases:
        if wanted and str(number) not in wanted:
            continue
        mode, given = _rules["mode"], "input:    " + _show(arguments)
        if mode != "ONLY_REPORT":
            print("Case %d: " % number, end="", flush=True)
        started = _time.perf_counter()
        verdict, details = ("disabled", []) if number in disabled else _run_case(solve, arguments, expected, known)
        verdicts.append(verdict)
        if mode != "ONLY_REPORT":
            print("%s (%.3f s)" % (_paint(verdict, verdict), _time.perf_counter() - started))
        if mode == "FULL_REPORT" or mode != "ONLY_REPORT" and details and verdict != "passed":
            print("\n".join("  " + line for line in [given] + details))
    failed = len([verdict for verdict in verdicts if verdict.isupper()])
    print("".join(_paint(verdict, _MARKS[verdict][0]) for verdict in verdicts), end=" ")
    print("%d of %d passed" % (verdicts.count("passed"), verdicts.count("passed") + failed))
    if "score" in _rules:
        minutes = max(0.0, (_time.time() - _rules["opened"]) / 60)
        print("Score now: %.2f, after %d min" % (_rules["score"] * (0.3 + 0.7 * 75**2 / (10 * minutes**2 + 75**2)), minutes))
    return 1 if failed else 0
