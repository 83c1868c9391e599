import { blobBytes } from '../base/binary.js';
import { ShlError } from '../base/error.js';
import { tooLarge, type Budget } from '../base/limits.js';
import { CDA, sniff, ZIP } from '../base/media-type.js';
import { slicer } from '../base/platform.js';
import { asShlError, failure } from '../base/problems.js';
import { resourcesOf } from '../fhir/health-record.js';
import { formatWarning } from '../formats/problems.js';
import { PROLOG_BYTES, rootOf, startOf, xmlRecordType } from '../formats/xml/root.js';
import { listZip, type ZipMember, type ZipSource } from '../formats/zip/directory.js';
import { damaged, memberBytes, memberName, memberStart } from '../formats/zip/member.js';
import { isCardText } from './code-text.js';
import { looksLikeJson } from './content.js';
import { fileOfBytes, type InputFile } from './input-file.js';
import { gatherByPerson, looseResourcesOf, type LooseResource } from './loose-resources.js';
import type { Reader } from './readers.js';
import { joinReadings, type Reading } from './reading.js';

/** A phone's export has a file for each lab result, and those make one record, so a zip may hold more than a link. */
const MEMBERS_PER_FILE = 20;
/** A zip may hold zips, but they may not. In a link, that makes three levels. */
const MAX_DEPTH = 3;
/** Records shrink by up to about 50 times, and padding by 1,000. */
const IMPLAUSIBLE_RATIO = 200;
const START_BYTES = 2048;
const MOST_NAMED = 10;
/** What an archiver or a file manager adds. */
const LITTER = /(^|\/)(__MACOSX\/|\.DS_Store$|Thumbs\.db$)/i;
/** Office documents are zips too, and their pictures are not the patient's files. */
const OFFICE_PART = /^(\[Content_Types\]\.xml|mimetype)$/;
/** Apple's list of fitness measurements, which is often huge and malformed. It is no loss to the clinical record. */
const FITNESS_DATA = /(^|\/)export_cda\.xml$/;

/** Reads each member of a zip by its content. Gives `undefined` where none is a record or a document. */
export async function readZipFile(zip: InputFile, budget: Budget, read: Reader['read']): Promise<Reading | undefined> {
  if (zip.depth >= MAX_DEPTH) throw failure('too-large.depth', { limit: MAX_DEPTH });
  const listed = await listZip(sourceOf(zip), budget.limits.maxFiles * MEMBERS_PER_FILE, budget.limits);
  if (listed.some(({ path }) => OFFICE_PART.test(path))) return undefined;
  const members = listed.filter(({ path }) => !LITTER.test(path));
  if (isBomb(members, budget)) throw tooLarge(budget.limits.maxTotalBytes);
  members.sort((one, other) => one.path.localeCompare(other.path, 'en', { numeric: true }));

  const found: { reading: Reading; loose?: LooseResource[] }[] = [];
  const passedOver: ZipMember[] = [];
  const problems: ShlError[] = [];
  const pause = slicer();
  for (const member of members) {
    await pause();
    budget.signal?.throwIfAborted();
    try {
      const file = (await isWanted(member, budget)) ? await inflated(member, zip.depth + 1, budget) : undefined;
      const reading = file && (await readMember(member, file, budget, read));
      if (reading && !isAboutNobody(reading, member))
        found.push({ reading, loose: looseResourcesOf(reading, member.path) });
      else passedOver.push(member);
    } catch (error) {
      if (FITNESS_DATA.test(member.path)) passedOver.push(member);
      else problems.push(asShlError(error));
    }
  }
  if (!found.length && problems[0]) throw problems[0];
  if (!found.length) return undefined;

  const loose = found.flatMap((each) => each.loose ?? []);
  const gathered = loose.length > 1 ? gatherByPerson(loose) : [];
  const whole = found.filter((each) => !each.loose || !gathered.length).map(({ reading }) => reading);
  const joined = joinReadings([...whole, ...gathered]);
  if (joined.files.length > budget.limits.maxFiles) throw failure('too-large.files', { limit: budget.limits.maxFiles });
  // A sender chose to share all of a link, so what cannot be read stays there to be saved.
  if (zip.depth && passedOver.length) joined.files.push({ contentType: ZIP, bytes: zip.bytes });
  const distinct = new Map(problems.map((problem) => [problem.message, problem]));
  joined.problems.push(...distinct.values());
  if (passedOver.length) joined.warnings.push(formatWarning('passed-over', { names: namesOf(passedOver) }));
  return joined;
}

function sourceOf({ blob, bytes }: InputFile): ZipSource {
  if (blob) return { size: blob.size, read: (start, end) => blobBytes(blob.slice(start, end)) };
  return { size: bytes.length, read: (start, end) => bytes.subarray(start, end) };
}

async function readMember(
  member: ZipMember,
  file: InputFile,
  budget: Budget,
  read: Reader['read'],
): Promise<Reading | undefined> {
  try {
    const reading = await read(file, budget);
    return reading && 'contents' in reading ? reading : undefined;
  } catch (error) {
    // A zip inside this one has named its own member.
    const isUnnamed = error instanceof ShlError && error.code === 'invalid-content' && file.signature !== ZIP;
    throw isUnnamed ? damaged(member, error) : error;
  }
}

/** A CDA document that has nothing but a header, or a phone's own measurements with no name. */
function isAboutNobody({ contents: [content] }: Reading, { path }: ZipMember): boolean {
  if (content?.type !== 'fhir' || content.source?.contentType !== CDA) return false;
  const resources = resourcesOf(content.resource);
  const isEmpty = !resources[0]?.section;
  return (
    isEmpty ||
    (FITNESS_DATA.test(path) && !resources.some(({ resourceType, name }) => resourceType === 'Patient' && name))
  );
}

/** Whether members that can only be padding would use up the whole limit, which then need not be found out by inflating. */
function isBomb(members: ZipMember[], { limits }: Budget): boolean {
  // One that is too large by itself is never inflated, and leaves the others alone.
  const padded = members.filter(
    ({ size, storedSize }) => size <= limits.maxFileBytes && size > IMPLAUSIBLE_RATIO * storedSize,
  );
  return padded.reduce((sum, { size }) => sum + size, 0) > limits.maxTotalBytes;
}

/** Looks at no more than a member's start, since the rest may be gigabytes of step counts. */
async function isWanted(member: ZipMember, { countBytes }: Budget): Promise<boolean> {
  const start = await memberStart(member, START_BYTES);
  const text = startOf(start);
  if (sniff(start) || looksLikeJson(text) || isCardText(text) || xmlRecordType(text)) return true;
  if (!/^\s*</.test(text) || rootOf(text)?.isWhole) return false;
  const prolog = await memberStart(member, PROLOG_BYTES);
  countBytes(prolog.length);
  return !!xmlRecordType(startOf(prolog));
}

async function inflated(member: ZipMember, depth: number, { limits, countBytes }: Budget): Promise<InputFile> {
  if (member.size > limits.maxFileBytes) throw tooLarge(limits.maxFileBytes);
  countBytes(member.size);
  return fileOfBytes(await memberBytes(member), depth);
}

function namesOf(members: ZipMember[]): string {
  const names = members.slice(0, MOST_NAMED).map(memberName).join(', ');
  return members.length > MOST_NAMED ? `${names} (+${members.length - MOST_NAMED})` : names;
}
