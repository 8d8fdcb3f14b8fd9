// The queue's URL. It may hold a password, so no message repeats it.
import { isIP } from 'node:net';
import { PackError } from '../../src/api/errors.js';

const DEFAULT_PORT = 6379;
const FORM = 'redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE], the same with rediss:// for TLS, or env:VARIABLE';

export interface QueueAddress {
	/** The URL without its user and password. */
	shown: string;
	/** As ioredis takes them. */
	options: {
		host: string;
		port: number;
		db: number;
		username?: string;
		password?: string;
		tls?: { servername?: string };
	};
}

export const isRedisUrl = (text: string): boolean => /^\s*rediss?:\/\//i.test(text);

export function parseAddress(given: unknown): QueueAddress {
	const variable = typeof given === 'string' ? /^env:(\w+)$/.exec(given)?.[1] : undefined;
	const text = variable ? process.env[variable] : given;
	const refuse = (problem: string): never => {
		throw new PackError('INVALID_OPTION', `${variable ? `The variable ${variable} of ` : ''}--queue ${problem}.`);
	};
	if (variable && !text) refuse('is not set');
	if (typeof text !== 'string' || !isRedisUrl(text)) return refuse(`must be ${FORM}`);
	try {
		return addressOf(new URL(text));
	} catch {
		return refuse(`must be ${FORM}. In a password, write / ? # and % as %2F %3F %23 and %25`);
	}
}

function addressOf({ protocol, username, password, hostname, port, pathname, search, hash }: URL): QueueAddress {
	if (!hostname || search || hash || !/^\/?\d*$/.test(pathname)) throw new RangeError();
	const host = hostname.replace(/^\[|\]$/g, '');
	const db = Number(pathname.slice(1));
	const options = {
		host,
		port: Number(port || DEFAULT_PORT),
		db,
		username: decodeURIComponent(username) || undefined,
		password: decodeURIComponent(password) || undefined,
		// Hosted servers choose their certificate by this name, which may not be an IP address.
		tls: protocol === 'rediss:' ? { servername: isIP(host) ? undefined : host } : undefined,
	};
	// Some clients take a lone word before the @ for the password. As a user's name, Redis could repeat it.
	if (options.username && !options.password) throw new RangeError();
	return { shown: `${protocol}//${hostname}:${options.port}${db ? `/${db}` : ''}`, options };
}
