/** "No", "not" and "none", in the languages that records commonly come in. It is part of a pattern. */
export const NO = String.raw`no|not|none|nil|nk\w{0,2}a|denie[sd]|kein\w*|nicht|geen|niet|aucun\w*|pas|sin|sem|n[aã]o|ningun\w*|nenhum\w*|nessun\w*`;
