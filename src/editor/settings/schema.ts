import type { DataParameter, Parameter, Parameters } from '../parameters.ts';
import { CONFIG_VERSION } from './config-file.ts';
import { SETTINGS } from './declarations.ts';

/** Where in the schema each parameter is spelt out. Anywhere else it is referred to. */
type Pointers = Map<Parameter, string>;

function structureOf({ structure }: DataParameter, at: string, pointers: Pointers): object {
  if (!structure || 'schema' in structure) return structure?.schema ?? {};
  if ('items' in structure) {
    return { type: 'array', items: schemaOf(structure.items, `${at}/items`, pointers) };
  }
  const { members, others } = structure;
  return {
    type: 'object',
    properties: propertiesOf(members, at, pointers),
    additionalProperties:
      typeof others !== 'string' && schemaOf(others, `${at}/additionalProperties`, pointers),
  };
}

function constraintsOf(parameter: Parameter, at: string, pointers: Pointers): object {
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
      return structureOf(parameter, at, pointers);
  }
}

function schemaOf(parameter: Parameter, at: string, pointers: Pointers): object {
  const home = pointers.get(parameter) ?? at;
  if (home !== at) return { $ref: home };
  pointers.set(parameter, at);
  const shape = parameter.kind === 'data' ? `It must be ${parameter.shape}.` : undefined;
  const description = [parameter.help, shape].filter(Boolean).join(' ');
  const isSetting = at.split('/').length === 3;
  return {
    title: parameter.label,
    ...(description && { description }),
    ...constraintsOf(parameter, at, pointers),
    ...(isSetting && { default: parameter.initial }),
  };
}

function propertiesOf(members: Parameters, at: string, pointers: Pointers): object {
  const schemas = Object.entries(members).map(([name, member]) => [
    name,
    schemaOf(member, `${at}/properties/${name}`, pointers),
  ]);
  return Object.fromEntries(schemas);
}

/** The JSON Schema of settings.json. */
export function settingsSchema(): object {
  const declared: Parameters = SETTINGS;
  const pointers = new Map(
    Object.entries(declared).map(([name, setting]) => [setting, `#/properties/${name}`]),
  );
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'tw settings',
    type: 'object',
    additionalProperties: false,
    properties: {
      $schema: { type: 'string' },
      version: { title: 'Format version', type: 'integer', default: CONFIG_VERSION },
      ...propertiesOf(declared, '#', pointers),
    },
  };
}
