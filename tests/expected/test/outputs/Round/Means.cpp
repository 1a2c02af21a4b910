// Problem: Means (Round)
#if __has_include(<bits/stdc++.h>)
#include <bits/stdc++.h>
#else
#include <deque>
#include <iostream>
#include <sstream>
#include <vector>
#endif
using namespace std;

class Means {
public:
    vector<double> means(vector<string> rows, vector<vector<long long> > cuts) {
        return vector<double>();
    }
};

// CUT begin
// The tester. Compile this file and run it; give case numbers to run only those.
#include <cmath>
#include <ctime>
#include <fstream>
#include <iostream>
#include <set>
#include <sstream>
#include <vector>

namespace tester {
using namespace std;

template <class T> string shown(const T& value) {
    ostringstream out;
    out.precision(15), out << boolalpha << value;
    return out.str();
}
template <class T> bool same(const T& a, const T& b) { return a == b; }
double tolerance = 1e-9;
inline bool same(double a, double b) { return fabs(a - b) <= tolerance * (fabs(b) > 1 ? fabs(b) : 1); }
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

enum Verdict { Passed, Unchecked, Failed, Crashed };
double started;
double score, opened;

inline double now() { return double(clock()) / CLOCKS_PER_SEC; }
inline string brief(const string& text) { return text.size() > 1000 ? text.substr(0, 1000) + "..." : text; }

inline Verdict report(Verdict verdict, const string& details) {
    const char* words[] = {"passed", "ran", "FAILED", "CRASHED"};
    ostringstream seconds;
    seconds.precision(3), seconds << fixed << now() - started;
    cout << words[verdict] << " (" << seconds.str() << " s)\n" << details << flush;
    return verdict;
}

// `expected` counts only where it is `known`.
template <class T> Verdict check(const T& received, const T& expected, bool known) {
    bool right = known && tester::same(received, expected);
    string details = known ? "  expected: " + brief(tester::shown(expected)) + "\n" : "";
    details += "  received: " + brief(tester::shown(received)) + "\n";
    return right ? report(Passed, "") : report(known ? Failed : Unchecked, details);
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

// Runs the cases whose numbers are on the command line, or all of them.
inline signed run_all(Runner run, const vector<long>& numbers, signed argc, char** argv) {
    set<string> wanted(argv + 1, argv + argc), missing = wanted;
    long counts[4] = {0};
    for (size_t i = 0; i < numbers.size(); ++i) {
        if (!wanted.empty() && !wanted.count(shown(numbers[i]))) continue;
        missing.erase(shown(numbers[i]));
        cout << "Case " << numbers[i] << ": " << flush;
        started = now();
        ++counts[attempt(run, i)];
    }
    if (!missing.empty()) return cerr << "there is no case " << *missing.begin() << endl, 2;
    long failed = counts[Failed] + counts[Crashed];
    cout << counts[Passed] << " of " << counts[Passed] + failed << " passed" << endl;
    double minutes = fabs(double(std::time(NULL)) - opened) / 60;
    double estimate = score * (0.3 + 0.7 * 75 * 75 / (10 * minutes * minutes + 75 * 75));
    if (score > 0) cout.precision(2), cout << "Score now: " << fixed << estimate << ", after " << long(minutes) << " min" << endl;
    return failed ? 1 : 0;
}

}  // namespace tester

namespace tester {

struct Case {
    vector<string> arg0;
    vector<vector<long long> > arg1;
    vector<double> expected;
    bool known;
};
vector<Case> cases;
vector<long> numbers;

inline vector<double> solve(vector<string> arg0, vector<vector<long long> > arg1) {
    vector<class ::Means> solution(1);  // on the heap, as it may hold large arrays
    return solution[0].means(arg0, arg1);
}

Verdict run_case(size_t i) {
    const Case& c = cases[i];
    return tester::check(tester::solve(c.arg0, c.arg1), c.expected, c.known);
}

inline Case& add(vector<string> arg0, vector<vector<long long> > arg1) {
    Case c = Case();
    c.arg0 = arg0;
    c.arg1 = arg1;
    numbers.push_back(long(cases.size())), cases.push_back(c);
    return cases.back();
}
inline void expect(Case& c, vector<double> result) { c.expected = result, c.known = true; }

// Add your own here. A case with no expect() is run and shown, but not judged.
inline void add_cases() {
    {  // Case 0
        vector<string> rows; { string items[] = {"#.", ".#"}; rows.assign(items, items + 2); }
        vector<vector<long long> > cuts; cuts.resize(2); { long long items[] = {1LL, 5000000000LL}; cuts[0].assign(items, items + 2); }
        vector<double> expected; { double items[] = {0.5, 1.0}; expected.assign(items, items + 2); }
        tester::expect(tester::add(rows, cuts), expected);
    }
}

}  // namespace tester

signed main(signed argc, char** argv) {
    tester::score = 500, tester::opened = 1700000000;
    tester::add_cases();
    return tester::run_all(tester::run_case, tester::numbers, argc, argv);
}
// CUT end
