/** The quick reader has met syntax that it leaves to remark. */
export class Unusual extends Error {}
