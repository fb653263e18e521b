import { accountUrl, type Account } from './address.ts';

/** What this process has learnt about an account. None of it is ever stored. */
interface Knowledge {
  password?: string;
  home?: string;
  /** Each login takes an answer from the user, such as a one-time code. */
  asksEachTime?: boolean;
}

const known = new Map<string, Knowledge>();

export function knowledgeOf(account: Account): Knowledge {
  const url = accountUrl(account);
  if (!known.has(url)) known.set(url, {});
  return known.get(url)!;
}
