import js from '@eslint/js';
import typescript from 'typescript-eslint';

/** From the top down. A folder of src/ may import only from the rows below its own. */
const LAYERS = [
  ['cli'],
  ['ui'],
  ['scripting'],
  ['commands'],
  ['editor'],
  ['search'],
  ['io', 'print'],
  ['languages', 'spelling'],
  ['text'],
  ['grep', 'diff', 'plist'],
  ['buffer'],
  ['runtime'],
];

function layerRule(folder, row, { mayUseBlessed = false } = {}) {
  const forbidden = LAYERS.slice(0, row + 1)
    .flat()
    .filter((other) => other !== folder);
  const upward = `^(\\.\\.\\u002F)+(${forbidden.join('|')})\\u002F`;
  const restrict = (pattern, message) => ({
    selector: `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)[source.value=/${pattern}/]`,
    message,
  });
  return {
    'no-restricted-syntax': [
      'error',
      ...(forbidden.length
        ? [restrict(upward, `src/${folder} may only import lower layers.`)]
        : []),
      ...(mayUseBlessed ? [] : [restrict('^blessed', 'Only src/ui/terminal imports blessed.')]),
    ],
  };
}

export default typescript.config(
  { ignores: ['dist', 'test/fixtures'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      // The type checker knows the globals, and an editor's patterns do match control characters.
      'no-undef': 'off',
      'no-control-regex': 'off',
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  LAYERS.flatMap((folders, row) =>
    folders.map((folder) => ({ files: [`src/${folder}/**`], rules: layerRule(folder, row) })),
  ),
  { files: ['src/ui/terminal/**'], rules: layerRule('ui', 1, { mayUseBlessed: true }) },
);
