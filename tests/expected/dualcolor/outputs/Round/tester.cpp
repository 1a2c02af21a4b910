// The harness that the solutions of this folder include. It is the same for every problem.
#include <algorithm>
#include <deque>
#include <cmath>
#include <ctime>
#include <fstream>
#include <iostream>
#include <set>
#include <sstream>
#include <vector>
#ifndef _WIN32
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

namespace tester {
using namespace std;

template <class T> string shown(const T& value) {
    ostringstream out;
    out.precision(15), out << boolalpha << value;
    return out.str();
}
template <class T> bool same(const T& a, const T& b) { return a == b; }
inline string shown(const string& value) { return '"' + value + '"'; }
bool ignore_case = false;
inline bool same(char a, char b) { return ignore_case ? tolower(a & 255) == tolower(b & 255) : a == b; }
inline bool same(const string& a, const string& b) {
    bool equal = a.size() == b.size();
    for (size_t i = 0; equal && i < a.size(); ++i) equal = same(a[i], b[i]);
    return equal;
}
double tolerance = 1e-9;
inline bool same(double a, double b) { return fabs(a - b) <= tolerance * (fabs(b) > 1 ? fabs(b) : 1); }
template <class T> string shown(T* node) { return "[" + T::shown(node) + "]"; }
template <class T> bool same(T* a, T* b) { return tester::shown(a) == tester::shown(b); }
template <class T> string shown(const vector<T>& list) {
    string text;
    for (size_t i = 0; i < list.size(); ++i) text += (i ? ", " : "") + tester::shown(T(list[i]));
    return "[" + text + "]";
}
template <class T> bool same(const vector<T>& a, const vector<T>& b) {
    bool equal = a.size() == b.size();
    for (size_t i = 0; equal && i < a.size(); ++i) equal = tester::same(T(a[i]), T(b[i]));
    return equal;
}
signed free_levels = 0;  // how many levels of lists may be in any order
bool fixed_outside = false;  // but for the outermost
struct Before {
    template <class T> bool operator()(const T& a, const T& b) const { return a < b; }
    template <class T> bool operator()(T* a, T* b) const { return tester::shown(a) < tester::shown(b); }
    template <class T> bool operator()(const vector<T>& a, const vector<T>& b) const {
        return lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(), *this);
    }
};
template <class T> T arranged(const T& value, signed) { return value; }
template <class T> vector<T> arranged(const vector<T>& list, signed levels) {
    deque<T> items;
    for (size_t i = 0; i < list.size(); ++i) items.push_back(tester::arranged(T(list[i]), levels - 1));
    if (levels > 0 && !(fixed_outside && levels == free_levels)) stable_sort(items.begin(), items.end(), Before());
    return vector<T>(items.begin(), items.end());
}

enum Verdict { Passed, Unchecked, Failed, Crashed, TimedOut, Disabled };
double started;
bool several;  // whether a result that differs may still be right
double score, opened;
double time_limit;
bool colors, separate;
string mode, input;

inline double now() { return double(clock()) / CLOCKS_PER_SEC; }
inline string brief(const string& text) { return text.size() > 1000 ? text.substr(0, 1000) + "..." : text; }

inline string paint(Verdict verdict, const string& text) {
    const char* codes[] = {"32", "36", "31", "35", "33", "90"};
    return colors ? string("\033[1;") + codes[verdict] + "m" + text + "\033[0m" : text;
}

inline Verdict report(Verdict verdict, const string& details) {
    const char* words[] = {"passed", "ran", "FAILED", "CRASHED", "TIMED OUT", "disabled"};
    ostringstream seconds;
    seconds.precision(3), seconds << fixed << now() - started;
    if (mode == "ONLY_REPORT") return verdict;
    cout << paint(verdict, words[verdict]) << " (" << seconds.str() << " s)\n";
    if (!input.empty() && (mode == "FULL_REPORT" || verdict == Failed)) cout << "  input:    " << brief(input) << "\n";
    cout << details << flush;
    return verdict;
}

// `expected` counts only where it is `known`.
template <class T> Verdict check(const T& received, const T& expected, bool known) {
    bool slow = now() - started > time_limit;
    bool right = known && tester::same(tester::arranged(received, free_levels), tester::arranged(expected, free_levels));
    string details = known ? "  expected: " + brief(tester::shown(expected)) + "\n" : "";
    details += "  received: " + brief(tester::shown(received)) + "\n";
    if (several && !right) known = false;
    Verdict verdict = known && !right ? Failed : slow ? TimedOut : right ? Passed : Unchecked;
    return report(verdict, right && mode != "FULL_REPORT" ? "" : details);
}

typedef Verdict (*Runner)(size_t);

inline Verdict attempt(Runner run, size_t index) {
    try {
        started = now();
        return run(index);
    } catch (const exception& error) {
        return report(Crashed, string("  threw: ") + error.what() + "\n");
    } catch (...) {
        return report(Crashed, "  threw something\n");
    }
}

// In a process of its own, a case starts with clean globals and cannot take the others down.
inline Verdict isolate(Runner run, size_t index) {
#ifdef _WIN32
    return attempt(run, index);
#else
    pid_t child = fork();
    if (child == 0) {
        alarm(unsigned(time_limit) + 2);
        Verdict verdict = attempt(run, index);
        fflush(NULL);
        _exit(100 + verdict);
    }
    signed status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0) return report(Crashed, "  no process could be started\n");
    if (WIFEXITED(status) && WEXITSTATUS(status) / 10 == 10) return Verdict(WEXITSTATUS(status) - 100);
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) return started -= unsigned(time_limit) + 2, report(TimedOut, "");
    return report(Crashed, string("  ") + (WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "it called exit") + "\n");
#endif
}

// Runs the cases whose numbers are on the command line, or all of them.
inline signed run_all(Runner run, const vector<long>& numbers, signed argc, char** argv) {
    set<string> wanted(argv + 1, argv + argc), missing = wanted;
    long counts[6] = {0};
    string marks;
    for (size_t i = 0; i < numbers.size(); ++i) {
        if (!wanted.empty() && !wanted.count(shown(numbers[i]))) continue;
        missing.erase(shown(numbers[i]));
        if (mode != "ONLY_REPORT") cout << "Case " << numbers[i] << ": " << flush;
        input.clear();
        started = now();
        Verdict verdict = separate ? isolate(run, i) : attempt(run, i);
        marks += paint(verdict, string(1, "+?XETd"[verdict]));
        ++counts[verdict];
    }
    if (!missing.empty()) return cerr << "there is no case " << *missing.begin() << endl, 2;
    long failed = counts[Failed] + counts[Crashed] + counts[TimedOut];
    cout << marks << " " << counts[Passed] << " of " << counts[Passed] + failed << " passed" << endl;
    double minutes = fabs(double(std::time(NULL)) - opened) / 60;
    double estimate = score * (0.3 + 0.7 * 75 * 75 / (10 * minutes * minutes + 75 * 75));
    if (score > 0) cout.precision(2), cout << "Score now: " << fixed << estimate << ", after " << long(minutes) << " min" << endl;
    return failed ? 1 : 0;
}

}  // namespace tester
