// Problem: PairSum (Round)
// https://example.com/round/pair-sum
#if __has_include(<bits/stdc++.h>)
#include <bits/stdc++.h>
#else
#include <deque>
#include <iostream>
#include <sstream>
#include <vector>
#endif
using namespace std;

const int MOD = 1000000007;

class PairSum {
public:
    long long count(vector<int> values, long long target) {
        return 0;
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
    vector<int> arg0;
    long long arg1;
    long long expected;
    bool known;
};
vector<Case> cases;
vector<long> numbers;

inline long long solve(vector<int> arg0, long long arg1) {
    vector<class ::PairSum> solution(1);  // on the heap, as it may hold large arrays
    return solution[0].count(arg0, arg1);
}

Verdict run_case(size_t i) {
    const Case& c = cases[i];
    return tester::check(tester::solve(c.arg0, c.arg1), c.expected, c.known);
}

ifstream sample;
long line_number;
bool escaped;

inline void reject(const string& wanted) {
    cerr << "PairSum.sample" << ":" << line_number << ": expected " << wanted << endl;
    exit(2);
}
inline string next_line() {
    string line;
    getline(sample, line), ++line_number;
    return line.substr(0, line.find('\r'));
}
template <class T> void load(T& value) {
    istringstream in(next_line());
    if (!(in >> boolalpha >> value) || !(in >> ws).eof()) reject("a value of the declared type");
}
template <class T> void load(vector<T>& list) {
    long length = 0;
    for (load(length); length > 0; --length) {
        if (!sample) reject("more items");
        T item = T();
        tester::load(item);
        list.push_back(item);
    }
}

// Looks beside the source and the program, then from the working folder upwards.
inline void open_sample(const string& program) {
    string homes[] = {__FILE__, program, ""};
    for (size_t i = 0; i < 3 && !sample.is_open(); ++i)
        sample.open((homes[i].substr(0, homes[i].find_last_of("/\\") + 1) + "PairSum.sample").c_str());
    for (string up; up.size() < 24 && !sample.is_open(); up += "../") sample.open((up + "Round/PairSum.sample").c_str());
    if (!sample.is_open()) reject("this file beside the solution");
    sample.clear();
}

inline void load_cases(const string& program) {
    open_sample(program);
    for (string heading = next_line(); sample; heading = next_line()) {
        if (heading.find_first_not_of(" \t") == string::npos) continue;
        if (heading.find("--") > 3) reject("a line such as -- Example 0");
        size_t digits = heading.find_first_of("0123456789");
        numbers.push_back(digits == string::npos ? long(numbers.size()) : atol(heading.c_str() + digits));
        escaped = heading.find("[escaped]") != string::npos;
        Case c = Case();
        tester::load(c.arg0);
        tester::load(c.arg1);
        if (next_line().find_first_not_of(" \t") != string::npos) reject("a blank line after the input");
        c.known = heading.find("[no output]") == string::npos;
        if (c.known) tester::load(c.expected);
        cases.push_back(c);
    }
}

}  // namespace tester

signed main(signed argc, char** argv) {
    tester::score = 250, tester::opened = 1700000000;
    tester::load_cases(argv[0]);
    return tester::run_all(tester::run_case, tester::numbers, argc, argv);
}
// CUT end
