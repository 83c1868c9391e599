import { PDFHexString, PDFName, PDFNumber, type PDFDocument, type PDFObject, type PDFRef } from '@cantoo/pdf-lib';

/** The standard structure types of tagged PDF that are used here. */
export type Role =
  | 'Document'
  | 'Part'
  | 'Sect'
  | 'H1'
  | 'H2'
  | 'H3'
  | 'P'
  | 'L'
  | 'LI'
  | 'LBody'
  | 'Table'
  | 'TR'
  | 'TH'
  | 'TD'
  | 'Figure';

interface TagOptions {
  /** What a screen reader says for a figure. */
  alt?: string;
  /** A table cell's attributes. */
  cell?: { Scope?: 'Row' | 'Column'; ColSpan?: number };
}

/** An element of the structure tree. Its children are in reading order, and it holds either them or content. */
export class Tag {
  readonly children: Tag[] = [];

  constructor(
    readonly role: Role,
    readonly options: TagOptions = {},
  ) {}

  add(role: Role, options?: TagOptions): Tag {
    const child = new Tag(role, options);
    this.children.push(child);
    return child;
  }
}

/** A page, and the tag of each piece of its marked content, by that content's number. */
export interface MarkedPage {
  ref: PDFRef;
  marks: Tag[];
}

/** Writes the tree for screen readers. A page's `StructParents` must be its place in `pages`. */
export async function writeStructure(
  { context, catalog }: PDFDocument,
  root: Tag,
  pages: MarkedPage[],
  pause: () => Promise<void>,
): Promise<void> {
  const contents = new Map<Tag, { page: PDFRef; id: number }[]>();
  for (const { ref, marks } of pages) {
    marks.forEach((tag, id) => contents.set(tag, [...(contents.get(tag) ?? []), { page: ref, id }]));
  }
  const refs = new Map<Tag, PDFRef>();

  async function write(tag: Tag, parent: PDFRef): Promise<PDFRef> {
    await pause();
    const ref = context.nextRef();
    refs.set(tag, ref);
    const marked = contents.get(tag) ?? [];
    const firstPage = marked[0]?.page;
    const kids: PDFObject[] = marked.map(({ page, id }) =>
      page === firstPage ? PDFNumber.of(id) : context.obj({ Type: 'MCR', Pg: page, MCID: id }),
    );
    for (const child of tag.children) kids.push(await write(child, ref));
    const { alt, cell } = tag.options;
    const element = context.obj({ S: tag.role, P: parent, K: kids });
    if (firstPage) element.set(PDFName.of('Pg'), firstPage);
    if (alt) element.set(PDFName.of('Alt'), PDFHexString.fromText(alt));
    if (cell) element.set(PDFName.of('A'), context.obj({ O: 'Table', ...cell }));
    context.assign(ref, element);
    return ref;
  }

  const tree = context.nextRef();
  const document = await write(root, tree);
  const parents = pages.flatMap(({ marks }, at) => [at, context.obj(marks.map((tag) => refs.get(tag)))]);
  context.assign(tree, context.obj({ Type: 'StructTreeRoot', K: document, ParentTree: { Nums: parents } }));
  catalog.set(PDFName.of('StructTreeRoot'), tree);
  catalog.set(PDFName.of('MarkInfo'), context.obj({ Marked: true }));
}
