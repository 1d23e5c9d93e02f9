import fc from 'fast-check';
import { expect, test } from 'vitest';
import { folder } from '../support/files.js';
import { run } from '../support/processes.js';
import { moved } from '../phalcon/support.js';

// Each random template is also written as PHP, with code wherever Phalcon's compiler leaves some, and php runs that.
const numRuns = Number(process.env.FUZZ_RUNS ?? 400);
const seed = Number(process.env.FUZZ_SEED ?? 1);

const text = fc.array(fc.constantFrom('\n', '\n', '\r\n', '\r', ' ', '  ', '\t', 'a', '{#- c -#}'), {
  maxLength: 4,
});
const { nodes } = fc.letrec((tie) => ({
  nodes: fc
    .array(fc.tuple(text, tie('node')), { maxLength: 3 })
    .chain((pairs) => text.map((last) => [...pairs.flat(), last])),
  node: fc.oneof(
    { maxDepth: 3 },
    fc.record({ kind: fc.constantFrom('echo', 'set', 'verbatim'), dashes: fc.nat(15), raw: text }),
    fc.record({
      kind: fc.constantFrom('if', 'for', 'autoescape', 'include', 'partial', 'macro', 'switch', 'block'),
      dashes: fc.nat(15),
      body: tie('nodes'),
    }),
  ),
}));

/** Writes one page both ways. A piece is text, or a tag with its Volt, its PHP and whether it trims on each side. */
class Page {
  files = {};
  #count = 0;

  write(list, inner = false) {
    const pieces = list.flatMap((node) => (Array.isArray(node) ? node.join('') : this.#pieces(node, inner)));
    const php = pieces.map((piece, at) => {
      if (typeof piece !== 'string') return piece.php;
      const plain = piece.replaceAll('{#- c -#}', '');
      const trimmed = pieces[at - 1]?.trimsAfter ? plain.trimStart() : plain;
      return pieces[at + 1]?.trimsBefore ? trimmed.trimEnd() : trimmed;
    });
    return { volt: pieces.map((piece) => piece.volt ?? piece).join(''), php: php.join('') };
  }

  #pieces({ kind, dashes, body, raw }, inner) {
    const name = `n${this.#count++}`;
    const tag = (code, php, [open, close] = ['{%', '%}']) => {
      const [trimsBefore, trimsAfter] = [dashes === 1 || dashes === 3, dashes === 2 || dashes === 3];
      return {
        volt: `${open}${trimsBefore ? '-' : ''} ${code} ${trimsAfter ? '-' : ''}${close}`,
        php,
        trimsBefore,
        trimsAfter,
      };
    };
    const echo = (code, php) => tag(code, php, ['{{', '}}']);
    const within = (isInner = inner) =>
      body.flatMap((node) => (Array.isArray(node) ? node.join('') : this.#pieces(node, isInner)));
    const file = () => {
      const { volt, php } = this.write(body, true);
      this.files[`${name}.volt`] = volt;
      return php;
    };
    switch (kind) {
      case 'echo':
        return echo('1', '<?= 1 ?>');
      case 'set':
        return tag('set a = 1', '<?php $a = 1; ?>');
      case 'verbatim':
        return [tag('verbatim', ''), raw.join('').replaceAll('{#- c -#}', ''), tag('endverbatim', '')];
      case 'if':
        return [
          tag('if false', '<?php if (false) { ?>'),
          '\n',
          tag('else', '<?php } else { ?>'),
          ...within(true),
          tag('endif', '<?php } ?>'),
        ];
      case 'for':
        return [
          tag('for v in 1..2', '<?php foreach ([1, 2] as $v) { ?>'),
          ...within(true),
          tag('endfor', '<?php } ?>'),
        ];
      case 'include':
        return tag(`include '${name}.volt'`, file());
      case 'partial':
        return echo(
          `partial('${name}')`,
          `<?php eval('?>' . PHP_EOL . hex2bin('${Buffer.from(file()).toString('hex')}')); ?>`,
        );
      case 'macro':
        return [
          tag(`macro ${name}()`, `<?php $${name} = function () { ?>`),
          ...within(true),
          tag('endmacro', '<?php }; ?>'),
          '',
          echo(`${name}()`, `<?= $${name}() ?>`),
        ];
      case 'switch': {
        const { volt, php } = this.write(withoutMacros(body), true);
        const squeezed = `<?php case 1: ?>${php}<?php endswitch ?>`.replace(
          /(?<=[\r\n])[ \t]+|[ \t]+(?=[\r\n])|[ \t]{2,}/g,
          '',
        );
        return {
          volt: `{% switch 1 %}{% case 1 %}${volt}{% endswitch %}`,
          php: `<?php switch (1): ?>${squeezed}`,
        };
      }
      default:
        return kind === 'block' && !inner
          ? [tag(`block ${name}`, ''), ...within(true), tag('endblock', '')]
          : [tag('autoescape false', ''), ...within(), tag('endautoescape', '')];
    }
  }
}

/** A macro that is defined inside a `switch` keeps its blanks here. */
const withoutMacros = (list) =>
  list.map((node) =>
    node.body
      ? { ...node, kind: node.kind === 'macro' ? 'if' : node.kind, body: withoutMacros(node.body) }
      : node,
  );

/** A parent with one block, and a child that puts `super()` between two bodies. */
function inherited([before, parent, after, first, last]) {
  const page = new Page();
  const [a, b, c, d, e] = [before, parent, after, first, last].map((list) => page.write(list, true));
  const files = {
    ...page.files,
    'base.volt': `${a.volt}{% block b %}${b.volt}{% endblock %}${c.volt}`,
    'main.volt': `{% extends 'base.volt' %}\n{% block b %}${d.volt}{{ super() }}${e.volt}{% endblock %}\n`,
  };
  return { files, php: a.php + d.php + b.php + e.php + c.php };
}

function alone(list) {
  const page = new Page();
  const { volt, php } = page.write(list);
  return { files: { ...page.files, 'main.volt': volt }, php };
}

test(
  'random templates have the white space that PHP gives them',
  { timeout: 60_000 + numRuns * 100 },
  async () => {
    const pages = fc.sample(fc.oneof(nodes.map(alone), fc.tuple(...Array(5).fill(nodes)).map(inherited)), {
      numRuns,
      seed,
    });
    const cwd = folder(Object.fromEntries(pages.map(({ php }, at) => [`${at}.php`, php])));
    const script = `for ($n = 0; $n < ${numRuns}; $n++) { ob_start(); include "$n.php"; $all[] = ob_get_clean(); } echo json_encode($all);`;
    const printed = JSON.parse((await run('php', ['-r', script], { cwd })).stdout);
    for (const [at, { files }] of pages.entries())
      expect(moved(files).render('main'), JSON.stringify(files)).toBe(printed[at]);
  },
);
