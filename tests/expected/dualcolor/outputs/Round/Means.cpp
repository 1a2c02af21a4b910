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
    vector<double> means(vector<string> rows, vector<vector<long long>> cuts) {
        return vector<double>();
    }
};

// CUT begin
// The tester. Compile this file and run it; give case numbers to run only those.
#include "tester.cpp"

namespace tester {

// Return true for a case that is not to run.
inline bool disabled(size_t /* number */) { return false; }

struct Case {
    vector<string> arg0;
    vector<vector<long long>> arg1;
    vector<double> expected;
    bool known;
};
vector<Case> cases;
vector<long> numbers;

inline vector<double> solve(vector<string> arg0, vector<vector<long long>> arg1) {
    vector<class ::Means> solution(1);  // on the heap, as it may hold large arrays
    return solution[0].means(arg0, arg1);
}

Verdict run_case(size_t i) {
    const Case& c = cases[i];
    if (disabled(i)) return report(Disabled, "");
    input = tester::shown(c.arg0) + ", " + tester::shown(c.arg1);
    started = now();
    return tester::check(tester::solve(c.arg0, c.arg1), c.expected, c.known);
}

inline Case& add(vector<string> arg0, vector<vector<long long>> arg1) {
    Case c = Case();
    c.arg0 = arg0;
    c.arg1 = arg1;
    numbers.push_back(long(cases.size())), cases.push_back(c);
    return cases.back();
}
inline void expect(Case& c, vector<double> result) { c.expected = result, c.known = true; }

// Add your own here. A case with no expect() is run and shown, but not judged.
inline void add_cases() {
    tester::expect(tester::add({"#.", ".#"}, {{1LL, 5000000000LL}, {}}), {0.5, 1.0});
}

}  // namespace tester

signed main(signed argc, char** argv) {
    tester::score = 500, tester::opened = 1700000000;
    tester::time_limit = 2, tester::mode = "COMPACT_REPORT";
    tester::colors = true, tester::separate = true;
    tester::add_cases();
    return tester::run_all(tester::run_case, tester::numbers, argc, argv);
}
// CUT end
