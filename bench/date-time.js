const two = (number) => (number < 10 ? '0' + number : '' + number);

/** `Y-m-d H:i`, for the hand-written code and for the peers, which have no dates of their own. */
export const dateTime = (at) =>
  at.getFullYear() +
  '-' +
  two(at.getMonth() + 1) +
  '-' +
  two(at.getDate()) +
  ' ' +
  two(at.getHours()) +
  ':' +
  two(at.getMinutes());
