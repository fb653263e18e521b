import type { Parameter, Parameters } from '../parameters.ts';
import { CONFIG_VERSION } from './config-file.ts';
import { SETTINGS } from './declarations.ts';

function constraintsOf(parameter: Parameter): object {
  switch (parameter.kind) {
    case 'flag':
      return { type: 'boolean' };
    case 'integer': {
      const { min: minimum, max: maximum } = parameter;
      return { type: 'integer', minimum, ...(maximum < Number.MAX_SAFE_INTEGER && { maximum }) };
    }
    case 'choice':
      return { enum: Object.keys(parameter.choices) };
    case 'text':
      return { type: 'string', ...(parameter.required && { minLength: 1 }) };
    case 'data':
      return { type: Array.isArray(parameter.initial) ? 'array' : 'object' };
  }
}

function schemaOf(parameter: Parameter): object {
  const shape = parameter.kind === 'data' ? `It must be ${parameter.shape}.` : undefined;
  const description = [parameter.help, shape].filter(Boolean).join(' ');
  return {
    title: parameter.label,
    ...(description && { description }),
    ...constraintsOf(parameter),
    default: parameter.initial,
  };
}

/** The JSON Schema of settings.json. */
export function settingsSchema(): object {
  const declared: Parameters = SETTINGS;
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'tw settings',
    type: 'object',
    additionalProperties: false,
    properties: {
      $schema: { type: 'string' },
      version: { title: 'Format version', type: 'integer', default: CONFIG_VERSION },
      ...Object.fromEntries(Object.entries(declared).map(([name, one]) => [name, schemaOf(one)])),
    },
  };
}
