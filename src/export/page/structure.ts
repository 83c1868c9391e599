import { copyStringIntoBuffer, PDFHexString, PDFName, PDFObject, type PDFDocument, type PDFRef } from '@cantoo/pdf-lib';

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
  cell?: { Scope: 'Row' | 'Column'; ColSpan?: never } | { ColSpan: number; Scope?: never };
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

/** A long record has an element for each of 100,000 cells. As pdf-lib's dictionaries, they take most of the memory. */
class WrittenObject extends PDFObject {
  constructor(private readonly text: string) {
    super();
  }

  override sizeInBytes(): number {
    return this.text.length;
  }

  override copyBytesInto(buffer: Uint8Array, offset: number): number {
    return copyStringIntoBuffer(this.text, buffer, offset);
  }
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
    const kids = marked.map(({ page, id }) =>
      page === firstPage ? `${id}` : `<</Type/MCR/Pg ${page.tag}/MCID ${id}>>`,
    );
    for (const child of tag.children) kids.push((await write(child, ref)).tag);
    const { alt, cell } = tag.options;
    const entries = [
      `/S/${tag.role}/P ${parent.tag}/K[${kids.join(' ')}]`,
      firstPage && `/Pg ${firstPage.tag}`,
      alt && `/Alt${PDFHexString.fromText(alt).toString()}`,
      cell?.Scope && `/A<</O/Table/Scope/${cell.Scope}>>`,
      cell?.ColSpan && `/A<</O/Table/ColSpan ${cell.ColSpan}>>`,
    ];
    context.assign(ref, new WrittenObject(['<<', ...entries, '>>'].filter(Boolean).join('')));
    return ref;
  }

  const tree = context.nextRef();
  const document = await write(root, tree);
  const parents = pages.flatMap(({ marks }, at) => [at, context.obj(marks.map((tag) => refs.get(tag)))]);
  context.assign(tree, context.obj({ Type: 'StructTreeRoot', K: document, ParentTree: { Nums: parents } }));
  catalog.set(PDFName.of('StructTreeRoot'), tree);
  catalog.set(PDFName.of('MarkInfo'), context.obj({ Marked: true }));
}
