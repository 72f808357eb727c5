// Adds the problem codes to the generated types. The document lists them in an extension, which the generator leaves out.
import { appendFileSync, readFileSync } from 'node:fs';

const document = JSON.parse(readFileSync('../../docs/openapi.json', 'utf8'));
const codes = document.components.schemas.Problem.properties.code['x-extensible-enum'];
appendFileSync('src/schema.ts', `export type KnownCode = ${codes.map((code) => JSON.stringify(code)).join(' | ')};\n`);
