#!r6rs
;;; The forms of Chez Scheme that the expander itself knows, and the built-in modules.
(library (sickle internal chez syntax keywords)
  (export (rename ($module module) ($import import) ($import-only import-only) ($export export)
                  ($indirect-export indirect-export) ($implicit-exports implicit-exports) ($meta meta) ($alias alias)
                  ($define-property define-property) ($fluid-let-syntax fluid-let-syntax) ($quote-syntax quote-syntax)
                  ($include include) ($library library) ($top-level-program top-level-program))
          $primitive only except prefix rename add-prefix drop-prefix scheme $system r5rs r5rs-syntax ieee)
  (import (sickle internal core) (sickle internal derived))

  (define-auxiliary-keywords only except prefix rename add-prefix drop-prefix)

  ;; The import set is read when the module is imported, so it can name a library that includes this one.
  (define-syntax define-library-module
    (syntax-rules ()
      [(_ name import-set) (define-syntax name ($static ($library-module import-set)))]))

  (define-library-module scheme (chezscheme))
  (define-library-module $system (chezscheme))
  (define-library-module r5rs (scheme r5rs))

  (define-library-module r5rs-syntax
    (only (scheme r5rs) ... => _ and begin case cond define define-syntax delay do else if lambda let let* let-syntax
          letrec letrec-syntax or quasiquote quote set! syntax-rules unquote unquote-splicing))

  (define-library-module ieee
    (except (scheme r5rs) ... _ define-syntax delay force let-syntax letrec-syntax syntax-rules)))
