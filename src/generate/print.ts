import { generate, GENERATOR, type Generator, type Options, type State } from "astring";
import type { Expression, ObjectExpression, Position, Statement } from "estree";
import { asTest, isAtom } from "../estree/builders.js";
import type { TopLevel } from "./wrap.js";

/** A place in the output, counted from 0, and the script and the offset in it that it comes from. */
export type Mapping = [line: number, column: number, script: number, offset: number];

const isShort = ({ properties }: ObjectExpression): boolean =>
  properties.length > 0 &&
  properties.length <= 4 &&
  properties.every((part) => isAtom((part.type === "Property" ? part.value : part.argument) as Expression));

const generator: Generator = {
  ...GENERATOR,
  IfStatement(node, state) {
    GENERATOR.IfStatement.call(this, { ...node, test: asTest(node.test) }, state);
  },
  ConditionalExpression(node, state) {
    GENERATOR.ConditionalExpression.call(this, { ...node, test: asTest(node.test) }, state);
  },
  // astring gives every property a line of its own. A short object reads better on one.
  ObjectExpression(node, state) {
    if (!isShort(node)) return GENERATOR.ObjectExpression.call(this, node, state);
    for (const [i, part] of node.properties.entries()) {
      state.write(i === 0 ? "{ " : ", ");
      if (part.type === "Property") this.Property(part, state);
      else this.SpreadElement(part, state);
    }
    state.write(" }");
  },
};

/** astring maps only names and literals. A debugger steps by statements, and an uncaught error is shown at its `throw`. */
const mapping: Generator = { ...generator };
for (const type of [
  "VariableDeclaration",
  "ExpressionStatement",
  "IfStatement",
  "ForStatement",
  "ReturnStatement",
  "ThrowStatement",
] as const) {
  mapping[type] = function (this: Generator, node: Statement, state: State) {
    const thrown =
      node.type === "ThrowStatement" && node.argument.type === "CallExpression" ? node.argument.callee : undefined;
    const { loc } = thrown ?? node;
    if (loc) state.write("", { type: "EmptyStatement", loc });
    generator[type].call(this, node as never, state);
  };
}

const isPlain = (statement: TopLevel): boolean =>
  statement.type === "VariableDeclaration" || statement.type === "ExpressionStatement";

function linesIn(text: string): number {
  let lines = 1;
  for (let at = -1; (at = text.indexOf("\n", at + 1)) >= 0;) lines++;
  return lines;
}

/** Prints the statements, with an empty line around each function and after the imports. */
export function print(statements: TopLevel[], header = "", mappings?: Mapping[]): string {
  let code = header;
  let linesBefore = linesIn(header) - 1;
  const sourceMap = mappings && {
    addMapping({ original, generated }: { original: Position; generated: Position }) {
      mappings.push([linesBefore + generated.line - 1, generated.column, original.line, original.column]);
    },
  };
  for (const [i, statement] of statements.entries()) {
    if (i > 0 && !(isPlain(statement) && statements[i - 1].type === statement.type)) {
      code += "\n";
      linesBefore++;
    }
    // astring asks for a whole SourceMapGenerator, and calls only that method.
    const text =
      statement.type === "Embedded"
        ? statement.source
        : generate(statement, { generator: sourceMap ? mapping : generator, sourceMap } as Options);
    code += `${text}\n`;
    if (mappings) linesBefore += linesIn(text);
  }
  return code;
}
