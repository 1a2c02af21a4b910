# Problem: A. Sum (Round)
import sys

MOD = 998244353

def main():
    words = sys.stdin.read().split()[::-1]
    n = int(words.pop())
    a = [int(words.pop()) for _ in range(n)]
    
if __name__ == "__main__":
    main()
