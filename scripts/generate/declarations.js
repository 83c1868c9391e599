// Reads types and their doc comments from the source, with the TypeScript compiler.
import ts from 'typescript';

/** Finds the declarations of types: by a name that `entries` export, or by a reference to one. */
export function declarationsIn(entries) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const program = ts.createProgram(entries, ts.parseJsonConfigFileContent(config, ts.sys, '.').options);
  const checker = program.getTypeChecker();
  const exported = entries.flatMap((entry) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))),
  );

  /** Nothing for a type of the platform or of a dependency, nor for a type parameter. */
  function ownDeclaration(symbol) {
    const [node] = (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).declarations;
    const isOurs = !node.getSourceFile().isDeclarationFile && !ts.isTypeParameterDeclaration(node);
    return isOurs ? node : undefined;
  }

  return {
    named(name) {
      const symbol = exported.find((each) => each.name === name);
      if (!symbol) throw new Error(`${name} is not exported from ${entries.join(' or ')}.`);
      return ownDeclaration(symbol);
    },
    referredTo: (reference) => ownDeclaration(checker.getSymbolAtLocation(reference.typeName ?? reference.expression)),
    /** The strings that a computed type, such as `(typeof TOPICS)[number]`, comes to. */
    stringsOf: (node) => checker.getTypeFromTypeNode(node).types.map(({ value }) => value),
  };
}

/** The doc comment before a node, as one line without its tags. It throws where there is none. */
export function docOf(node, name) {
  const { text, fileName } = node.getSourceFile();
  // The compiler gives the members of a union no doc comments. Theirs stand before the bar.
  const siblings = ts.isUnionTypeNode(node.parent) ? node.parent.types : undefined;
  const from = siblings ? (siblings[siblings.indexOf(node) - 1]?.end ?? node.parent.pos) : node.pos;
  const [, comment = ''] = /\/\*\*(.*?)\*\//s.exec(text.slice(from, node.getStart())) ?? [];
  const doc = comment
    .replace(/\s*\n\s*\*?/g, '')
    .replace(/ @\w+.*/, '')
    .trim();
  if (!doc) throw new Error(`${name} needs a doc comment, in ${fileName}.`);
  return doc;
}
