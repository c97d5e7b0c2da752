export type Step =
  "+" | "-" | "*" | "/" | "pow" | "sqrt" | "exp" | "log" | "log10" | "<" | "<=" | ">" | ">=" | "==" | "!=";
