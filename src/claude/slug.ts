const MAX_LENGTH = 200;

/** The name that Claude Code gives a project's folder, from the project's absolute path. */
export const projectSlug = (absPath: string): string => {
  const slug = absPath.replace(/[^a-zA-Z0-9]/g, "-");
  if (slug.length <= MAX_LENGTH) return slug;
  let hash = 0;
  for (let at = 0; at < absPath.length; at++) {
    hash = (Math.imul(hash, 31) + absPath.charCodeAt(at)) | 0;
  }
  return `${slug.slice(0, MAX_LENGTH)}-${Math.abs(hash).toString(36)}`;
};
