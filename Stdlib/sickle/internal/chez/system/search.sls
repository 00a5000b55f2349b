#!r6rs
;;; The parameters that say where libraries are found, and the procedure through which the compiler consults them.
(library (sickle internal chez system search)
  (export library-directories library-extensions library-search-handler default-library-search-handler
          library-timestamp-mode compile-imported-libraries compile-library-handler import-notify
          install-library-search!)
  (import (rnrs)
          (only (sickle internal core) $set-library-search! $initial-library-roots $initial-library-extensions
                $path-list-separator file-directory? mkdir path-parent)
          (only (sickle internal control) make-parameter parameterize)
          (only (sickle internal chez control parameters) make-thread-parameter)
          (only (sickle internal chez ports current) console-output-port)
          (sickle internal chez system arguments)
          (only (sickle internal chez system environments) scheme-environment top-level-value))

  (define (split text)
    (let next ([start 0] [i 0])
      (cond [(= i (string-length text)) (list (substring text start i))]
            [(char=? (string-ref text i) ($path-list-separator)) (cons (substring text start i) (next (+ i 1) (+ i 1)))]
            [else (next start (+ i 1))])))

  ;; In "a::b:c:", a is paired with b, c stands alone, and the last separator stands for the entries there were.
  (define (parse-entries text earlier)
    (let next ([words (split text)])
      (cond [(null? words) '()]
            [(equal? words '("")) (if (string=? text "") '() (earlier))]
            [(string=? (car words) "") (next (cdr words))]
            [(and (> (length words) 2) (string=? (cadr words) ""))
             (cons (cons (car words) (caddr words)) (next (cdddr words)))]
            [else (cons (car words) (next (cdr words)))])))

  (define (entry? entry)
    (or (string? entry) (and (pair? entry) (string? (car entry)) (string? (cdr entry)))))

  ;; Its value pairs a source's entry with an object's, which PARTNER supplies where there is none.
  (define (pairs-parameter who initial partner)
    (define (convert entries)
      (map (lambda (entry) (if (string? entry) (cons entry (partner entry)) entry))
           (if (string? entries)
               (parse-entries entries parameter)
               (insist who (lambda (entries) (and (list? entries) (for-all entry? entries))) entries
                       "a string, or a list of strings and pairs of strings"))))
    (define parameter #f)
    (set! parameter (make-thread-parameter initial convert))
    parameter)

  (define library-directories
    (pairs-parameter 'library-directories (append (remove "." ($initial-library-roots)) '(".")) values))

  ;; ".chezscheme.sls" gives ".chezscheme.so".
  (define (object-extension extension)
    (let ([dot (memv #\. (reverse (string->list extension)))])
      (string-append (if dot (list->string (reverse (cdr dot))) extension) ".so")))

  (define library-extensions
    (pairs-parameter 'library-extensions
                     (if (null? ($initial-library-extensions))
                         '(".sickle.sls" ".chezscheme.sls" ".ss" ".sls" ".scm" ".sch" ".sld")
                         ($initial-library-extensions))
                     object-extension))

  (define compile-imported-libraries (flag-parameter #f))
  (define import-notify (flag-parameter #f))

  (define library-timestamp-mode
    (checked-parameter 'library-timestamp-mode 'modification-time
                       (lambda (mode) (memq mode '(modification-time exists))) "modification-time or exists"))

  ;; compile-library is built on this library, so it is found by name.
  (define compile-library-handler
    (procedure-parameter 'compile-library-handler
                         (lambda (source object)
                           ((top-level-value 'compile-library (scheme-environment)) source object))))

  (define (found? who kind path)
    (let ([exists? (and (file-exists? path) (not (file-directory? path)))])
      (when (import-notify)
        (for-each (lambda (part) (display part (console-output-port)))
                  (list who (if exists? ": found " ": did not find ") kind " file \"" path "\"\n")))
      exists?))

  (define (path-of folder name extension)
    (let ([stem (fold-left (lambda (path part)
                             (string-append path "/" (if (symbol? part) (symbol->string part) (number->string part))))
                           "" name)])
      (if (member folder '("" "."))
          (string-append (substring stem 1 (string-length stem)) extension)
          (string-append folder stem extension))))

  (define (default-library-search-handler who name folders extensions)
    (define (require-pairs entries)
      (insist 'default-library-search-handler
              (lambda (entries) (and (list? entries) (for-all pair? entries) (for-all entry? entries)))
              entries "a list of pairs of strings"))
    (define (source-of folder extension) (path-of (car folder) name (car extension)))
    (define (object-of folder extension) (path-of (cdr folder) name (cdr extension)))
    (define (any-source object-folder)
      (exists (lambda (folder)
                (and (string=? (cdr folder) object-folder)
                     (find file-exists? (map (lambda (extension) (source-of folder extension)) extensions))))
              folders))
    (define (try folder extension)
      (let ([source (source-of folder extension)] [object (object-of folder extension)])
        (cond [(found? who "source" source) (list source object (found? who "corresponding object" object))]
              [(found? who "object" object) (list (any-source (cdr folder)) object #t)]
              [else #f])))
    (insist 'default-library-search-handler symbol? who "a symbol")
    (insist 'default-library-search-handler
            (lambda (name) (and (pair? name) (list? name) (for-all (lambda (x) (or (symbol? x) (fixnum? x))) name)))
            name "a library name")
    (require-pairs folders)
    (require-pairs extensions)
    (apply values (or (exists (lambda (folder) (exists (lambda (extension) (try folder extension)) extensions)) folders)
                      '(#f #f #f))))

  (define library-search-handler (procedure-parameter 'library-search-handler default-library-search-handler))

  (define (make-folders! folder)
    (unless (or (string=? folder "") (file-exists? folder))
      (make-folders! (path-parent folder))
      (mkdir folder)))

  ;; Libraries that import each other must end in the compiler's message, and not compile each other for ever.
  (define being-compiled (make-parameter '()))

  (define (compiler-of source object)
    (and source object (compile-imported-libraries) (not (member source (being-compiled)))
         (lambda ()
           (make-folders! (path-parent object))
           (parameterize ([being-compiled (cons source (being-compiled))])
             ((compile-library-handler) source object)))))

  (define (search name)
    (define (path? path) (or (not path) (string? path)))
    (let-values ([(source object exists?)
                  ((library-search-handler) 'import name (library-directories) (library-extensions))])
      (insist 'library-search-handler path? source "#f or the name of a source file")
      (insist 'library-search-handler path? object "#f or the name of an object file")
      (vector source object (map car (library-directories)) (map car (library-extensions))
              (eq? (library-timestamp-mode) 'exists) (compiler-of source object))))

  (define (install-library-search!) ($set-library-search! search))

  (install-library-search!))
