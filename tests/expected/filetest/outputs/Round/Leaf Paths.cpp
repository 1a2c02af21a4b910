// Problem: Leaf Paths (Round)
#if __has_include(<bits/stdc++.h>)
#include <bits/stdc++.h>
#else
#include <deque>
#include <iostream>
#include <sstream>
#include <vector>
#endif
using namespace std;

// CUT begin
struct TreeNode {
    int val;
    TreeNode *left, *right;
    TreeNode(int val = 0, TreeNode* left = NULL, TreeNode* right = NULL) : val(val), left(left), right(right) {}

    // Level by level, as in "1 null 2".
    static TreeNode* parse(const string& text) {
        istringstream words(text);
        TreeNode* root = NULL;
        deque<TreeNode**> places(1, &root);
        for (string word; !places.empty() && words >> word; places.pop_front()) {
            if (word == "null") continue;
            TreeNode* node = *places.front() = new TreeNode(atoi(word.c_str()));
            places.push_back(&node->left);
            places.push_back(&node->right);
        }
        return root;
    }
    static string shown(TreeNode* root) {
        vector<TreeNode*> nodes(1, root);
        for (size_t i = 0; i < nodes.size() && i < 4000000; ++i)
            if (TreeNode* node = nodes[i]) nodes.push_back(node->left), nodes.push_back(node->right);
        while (!nodes.empty() && !nodes.back()) nodes.pop_back();
        ostringstream out;
        for (size_t i = 0; i < nodes.size(); ++i) {
            out << (i ? ", " : "");
            nodes[i] ? out << nodes[i]->val : out << "null";
        }
        return out.str();
    }
};

// CUT end

class Solution {
public:
    vector<vector<string>> leafPaths(TreeNode* root, char mark, double weight, bool all) {
        return vector<vector<string>>();
    }
};

// CUT begin
// The tester. Compile this file and run it; give case numbers to run only those.
#include <algorithm>
#include <deque>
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
inline string shown(const string& value) { return '"' + value + '"'; }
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
};
template <class T> T arranged(const T& value, signed) { return value; }
template <class T> vector<T> arranged(const vector<T>& list, signed levels) {
    deque<T> items;
    for (size_t i = 0; i < list.size(); ++i) items.push_back(tester::arranged(T(list[i]), levels - 1));
    if (levels > 0 && !(fixed_outside && levels == free_levels)) stable_sort(items.begin(), items.end(), Before());
    return vector<T>(items.begin(), items.end());
}

enum Verdict { Passed, Unchecked, Failed, Crashed };
double started;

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
    bool right = known && tester::same(tester::arranged(received, free_levels), tester::arranged(expected, free_levels));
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
    return failed ? 1 : 0;
}

}  // namespace tester

namespace tester {

struct Case {
    TreeNode* arg0;
    char arg1;
    double arg2;
    bool arg3;
    vector<vector<string>> expected;
    bool known;
};
vector<Case> cases;
vector<long> numbers;

inline vector<vector<string>> solve(TreeNode* arg0, char arg1, double arg2, bool arg3) {
    vector<class ::Solution> solution(1);  // on the heap, as it may hold large arrays
    return solution[0].leafPaths(arg0, arg1, arg2, arg3);
}

Verdict run_case(size_t i) {
    const Case& c = cases[i];
    return tester::check(tester::solve(c.arg0, c.arg1, c.arg2, c.arg3), c.expected, c.known);
}

ifstream sample;
long line_number;
bool escaped;

inline void reject(const string& wanted) {
    cerr << "Leaf Paths.sample" << ":" << line_number << ": expected " << wanted << endl;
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
inline void load(string& value) {
    string line = next_line();
    for (size_t i = 0; i < line.size(); ++i) {
        char c = line[i];
        if (escaped && c == '\\' && ++i < line.size()) c = line[i] == 'n' ? '\n' : line[i] == 'r' ? '\r' : line[i] == '0' ? '\0' : line[i];
        value += c;
    }
}
inline void load(char& value) {
    string text;
    load(text);
    if (text.size() != 1) reject("one character");
    value = text[0];
}
template <class T> void load(T*& node) {
    long length = 0;
    string words;
    for (load(length); length > 0 && sample; --length) words += next_line() + " ";
    node = T::parse(words);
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
        sample.open((homes[i].substr(0, homes[i].find_last_of("/\\") + 1) + "Leaf Paths.sample").c_str());
    for (string up; up.size() < 24 && !sample.is_open(); up += "../") sample.open((up + "Round/Leaf Paths.sample").c_str());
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
        tester::load(c.arg2);
        tester::load(c.arg3);
        if (next_line().find_first_not_of(" \t") != string::npos) reject("a blank line after the input");
        c.known = heading.find("[no output]") == string::npos;
        if (c.known) tester::load(c.expected);
        cases.push_back(c);
    }
}

}  // namespace tester

signed main(signed argc, char** argv) {
    tester::free_levels = 1;
    tester::load_cases(argv[0]);
    return tester::run_all(tester::run_case, tester::numbers, argc, argv);
}
// CUT end
