/**
 * `post.body|paragraphs` is the list of its paragraphs.
 * @param {string} text
 */
export function paragraphs(text) {
  return text.split(/\n\s*\n/);
}

/**
 * `post.body|excerpt(200)` is its start, cut between words.
 * @param {string} text
 * @param {number} length
 */
export function excerpt(text, length) {
  const characters = [...text.replace(/\s+/g, ' ')];
  if (characters.length <= length) return characters.join('');
  const space = characters.lastIndexOf(' ', length);
  return `${characters.slice(0, space > 0 ? space : length).join('')}…`;
}
