// Problem: A. Sum (Round)
#if __has_include(<bits/stdc++.h>)
#include <bits/stdc++.h>
#else
#include <deque>
#include <iostream>
#include <sstream>
#include <vector>
#endif
using namespace std;

const int MOD = 998244353;

int main() {
    ios::sync_with_stdio(false);
    cin.tie(nullptr);
    int n;
    cin >> n;
    vector<long long> a(n);
    for (auto& item : a) cin >> item;
    
    return 0;
}
