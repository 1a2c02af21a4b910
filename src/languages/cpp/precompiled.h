// What is precompiled for bits/stdc++.h.
//
// GCC puts off the templates that the library's own inline functions use, and then instantiates them
// anew for each solution. That is most of its time. A constant expression makes it do those of the
// strings now, so that they are in the precompiled header.
#include <bits/stdc++.h>

#if defined __GLIBCXX__ && !defined __clang__ && __cpp_lib_constexpr_string >= 201907L
namespace pitcrew_precompiled {
template <class Letter> constexpr bool use_strings() {
    const Letter text[40] = {Letter(97), Letter(98)};
    std::basic_string<Letter> a(text, 30), b(text), c(3, text[0]), d(a), e(std::move(d)), f(text, text + 30);
    a += b, a += text[0], a += text;
    a.append(text, 2), a.push_back(text[0]), a.reserve(99), a.resize(5);
    a = b, a = text, b = std::move(c);
    a.insert(0, text), a.erase(0, 1), a.clear();
    a = e + f;
    a.assign(text, 3), a.replace(0, 1, text);
    b = a.substr(1), a.swap(b);
    std::basic_string_view<Letter> view(text, 2), whole = a;
    return view.compare(whole) && a.compare(b) && a.find(text[1]) == 0 && !a.empty() && a.length() && a != b &&
           a[0] == *a.c_str() && a.begin() != a.end();
}
static_assert(use_strings<char>() && use_strings<wchar_t>() && use_strings<char8_t>());
static_assert(use_strings<char16_t>() && use_strings<char32_t>());
}  // namespace pitcrew_precompiled
#endif
