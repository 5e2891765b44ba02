// Misra and Gries's (Δ+1)-edge coloring on plain arrays: the compiled baseline for `certify`.
// It reads pairs of 32-bit vertex numbers, and prints the best of five times in seconds.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <vector>

struct Coloring {
    int palette;
    std::vector<int> neighbors;  // Of each vertex along each color, or -1.

    int &along(int vertex, int color) { return neighbors[size_t(vertex) * palette + color]; }
    void set(int u, int v, int color) { along(u, color) = v, along(v, color) = u; }
    void clear(int u, int color) { along(along(u, color), color) = -1, along(u, color) = -1; }
    int missing(int vertex) {
        int color = 0;
        while (along(vertex, color) >= 0) color++;
        return color;
    }

    void add(int center, int first) {
        for (int color = 0; color < palette; color++)
            if (along(center, color) < 0 && along(first, color) < 0) return set(center, first, color);
        std::vector<int> fan{first};
        int last = missing(first);
        while (along(center, last) >= 0 && !std::count(fan.begin(), fan.end(), along(center, last))) {
            fan.push_back(along(center, last));
            last = missing(fan.back());
        }
        // Swap along the center's chain, so that it misses `last`.
        int spare = missing(center);
        for (int vertex = center, color = last; vertex >= 0; color = last + spare - color) {
            int next = along(vertex, color);
            std::swap(along(vertex, last), along(vertex, spare));
            vertex = next;
        }
        size_t end = 0;
        for (; along(fan[end], last) >= 0; end++) {
            int color = 0;
            while (along(center, color) != fan[end + 1]) color++;
            clear(center, color);
            set(center, fan[end], color);
        }
        set(center, fan[end], last);
    }
};

int main(int, char **arguments) {
    std::vector<int> ends;
    FILE *file = fopen(arguments[1], "rb");
    for (int end; fread(&end, sizeof end, 1, file) == 1;) ends.push_back(end);
    double best = 1e9;
    for (int repeat = 0; repeat < 5; repeat++) {
        auto started = std::chrono::steady_clock::now();
        std::vector<int> degrees(*std::max_element(ends.begin(), ends.end()) + 1);
        for (int end : ends) degrees[end]++;
        int palette = *std::max_element(degrees.begin(), degrees.end()) + 1;
        Coloring coloring{palette, std::vector<int>(degrees.size() * palette, -1)};
        for (size_t at = 0; at < ends.size(); at += 2) coloring.add(ends[at], ends[at + 1]);
        best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count());
        for (size_t at = 0; at < ends.size(); at++) {
            int *row = &coloring.along(ends[at], 0);
            if (std::count(row, row + palette, ends[at ^ 1]) != 1) return 1;
        }
    }
    printf("%f\n", best);
}
