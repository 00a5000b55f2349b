#!r6rs
;;; The working directory, and loading and compiling files in the REPL's environment.
(library (sickle internal mit files)
  (export pwd cd load sf cf user-initial-environment)
  (import (rnrs) (only (sickle internal control) parameterize)
          (only (sickle internal core) $user-environment current-directory directory-separator directory-separator?
                file-directory? path-extension path-root)
          (only (sickle internal chez system arguments) insist)
          (only (sickle internal chez system compiling) compile-file compile-file-message)
          (only (sickle internal chez system environments) environment? interaction-environment)
          (prefix (only (sickle internal chez system loading) load) chez:))

  (define user-initial-environment ($user-environment))

  (define (pwd)
    (let ([path (list->string (map (lambda (char) (if (eqv? char (directory-separator)) #\/ char))
                                   (string->list (current-directory))))])
      (if (directory-separator? (string-ref path (- (string-length path) 1))) path (string-append path "/"))))

  (define (cd path)
    (unless (file-directory? (insist 'cd string? path "a string"))
      (raise (condition (make-i/o-file-does-not-exist-error path) (make-who-condition 'cd)
                        (make-message-condition "no such directory") (make-irritants-condition (list path)))))
    (current-directory path)
    (pwd))

  (define (file? path) (and (file-exists? path) (not (file-directory? path))))

  ;; A name may leave its extension out. The source comes first, so that a stale object file is never taken for it.
  (define (locate name extensions)
    (or (find file? (cons name (map (lambda (extension) (string-append name extension)) extensions))) name))

  (define load
    (case-lambda
      [(name) (load name user-initial-environment)]
      [(name scope)
       (insist 'load string? name "a string")
       (parameterize ([interaction-environment (insist 'load environment? scope "an environment")])
         (chez:load (locate name '(".scm" ".com" ".bin"))))]))

  (define (compile-to who name extension)
    (let ([source (locate (insist who string? name "a string") '(".scm"))])
      (when (string=? (path-extension source) extension)
        (assertion-violation who "the output would replace this file" source))
      (parameterize ([interaction-environment user-initial-environment] [compile-file-message #f])
        (compile-file source (string-append (path-root source) "." extension)))))

  (define (sf name) (compile-to 'sf name "bin"))

  (define (cf name) (compile-to 'cf name "com")))
