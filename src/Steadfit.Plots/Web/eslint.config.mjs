import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    files: ["scripts/*.js"],
    languageOptions: { sourceType: "script" },
    rules: {
      // The page joins these files into one script, so names cross files. tsc checks that each is defined.
      "no-undef": "off",
      "no-unused-vars": ["error", { vars: "local" }],
      curly: "error",
      eqeqeq: "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property, message: "Users' text must stay text." })),
      ],
    },
  },
];
