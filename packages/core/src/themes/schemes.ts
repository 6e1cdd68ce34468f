/**
 * Each scheme's own published colours; docs/messages.md credits their authors.
 * In order: success, failure, warning, info, accent and muted.
 */
export const schemes = {
  Ayu: "aad94c f07178 ffb454 59c2ff e6b450 5a6673",
  "Ayu Light": "86b300 f07171 eba400 22a4e6 a37acc 787b80",
  "Ayu Mirage": "d5ff80 f28779 ffcd66 73d0ff dfbfff 6e7c8f",
  Dracula: "50fa7b ff5555 f1fa8c 8be9fd bd93f9 6272a4",
  "One Dark": "98c379 e06c75 e5c07b 61afef c678dd 7f848e",
  "Solarized Dark": "859900 dc322f b58900 268bd2 2aa198 586e75",
  "Solarized Light": "859900 dc322f b58900 268bd2 2aa198 93a1a1",
  Nord: "a3be8c bf616a ebcb8b 81a1c1 88c0d0 616e88",
  "Gruvbox Dark": "b8bb26 fb4934 fabd2f 83a598 8ec07c 928374",
  "Gruvbox Light": "79740e 9d0006 b57614 076678 427b58 928374",
  Monokai: "a6e22e f92672 e6db74 66d9ef ae81ff 88846f",
  "Monokai Pro": "a9dc76 ff6188 ffd866 78dce8 ab9df2 939293",
  "Monokai Pro Classic": "a6e22e f92672 e6db74 66d9ef ae81ff 919288",
  "Monokai Pro Machine": "a2e57b ff6d7e ffed72 7cd5f1 baa0f8 8b9798",
  "Monokai Pro Octagon": "bad761 ff657a ffd76d 9cd1bb c39ac9 888d94",
  "Monokai Pro Ristretto": "adda78 fd6883 f9cc6c 85dacc a8a9eb 948a8b",
  "Monokai Pro Spectrum": "7bd88f fc618d fce566 5ad4e6 948ae3 8b888f",
  "Monokai Pro Light": "269d69 e14775 cc7a0a 1c8ca8 7058be 706b6e",
  "Material Dark": "c3e88d f07178 ffcb6b 82aaff 89ddff 546e7a",
  "Material Light": "91b859 e53935 e2931d 6182b8 39adb5 90a4ae",
  Palenight: "c3e88d f07178 ffcb6b 82aaff c792ea 676e95",
  "Catppuccin Frappé": "a6d189 e78284 e5c890 8caaee ca9ee6 838ba7",
  "Catppuccin Latte": "40a02b d20f39 df8e1d 1e66f5 8839ef 8c8fa1",
  "Catppuccin Macchiato": "a6da95 ed8796 eed49f 8aadf4 c6a0f6 8087a2",
  "Catppuccin Mocha": "a6e3a1 f38ba8 f9e2af 89b4fa cba6f7 7f849c",
  "Rosé Pine": "9ccfd8 eb6f92 f6c177 31748f c4a7e7 908caa",
  "Rosé Pine Dawn": "56949f b4637a ea9d34 286983 907aa9 797593",
  "Rosé Pine Moon": "9ccfd8 eb6f92 f6c177 3e8fb0 c4a7e7 908caa",
  "Tokyo Night Storm": "9ece6a f7768e e0af68 7aa2f7 bb9af7 737aa2",
  "Tokyo Night Day": "587539 f52a65 8c6c3e 2e7de9 9854f1 848cb5",
  "Tokyo Night": "9ece6a f7768e e0af68 7aa2f7 bb9af7 565f89",
};

/** A built-in theme. Case, spaces, hyphens and accents make no difference at run time. */
export type ThemeName = "Default" | keyof typeof schemes;
