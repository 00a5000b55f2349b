#!r6rs
(import (chezscheme) (testing))

(define folder (format "chez-profiling-~a-~a" (get-process-id) (time-nanosecond (current-time))))
(define (in-folder name) (string-append folder "/" name))
(define path (in-folder "sign.ss"))
(define text "(lambda (n)\n  (cond [(< n 0) 'minus]\n        [(> n 99) (list n)]\n        [else \"plus\"]))")

(mkdir folder)
(call-with-output-file path (lambda (port) (put-string port text)))

(define file (call-with-port (open-file-input-port path) (lambda (port) (make-source-file-descriptor path port))))
(define annotated (let-values ([(datum end) (get-datum/annotations (open-input-string text) file 0)]) datum))

(define (find-text wanted within)
  (let search ([start 0])
    (let ([end (+ start (string-length wanted))])
      (cond [(> end (string-length within)) #f]
            [(string=? (substring within start end) wanted) start]
            [else (search (+ start 1))]))))

(define (source-of part)
  (let ([start (find-text part text)])
    (make-source-object file start (+ start (string-length part)))))

(define (own-dump)
  (filter (lambda (entry) (equal? (source-file-descriptor-path (source-object-sfd (car entry))) path)) (profile-dump)))

(define (counts-in table) (map (lambda (part) (source-table-ref table (source-of part) #f)) parts))
(define parts '("(< n 0)" "'minus" "(> n 99)" "(list n)" "\"plus\""))

(define (counts)
  (let ([table (make-source-table)])
    (for-each (lambda (entry) (source-table-set! table (car entry) (cdr entry))) (own-dump))
    (counts-in table)))

(define (compiled mode datum) (parameterize ([compile-profile mode]) (eval datum (environment '(chezscheme)))))

(check (begin ((compiled #f annotated) 1) (own-dump)) '())
(check (parameterize ([generate-profile-forms #f]) ((compiled #t annotated) 1) (own-dump)) '())
(check (parameterize ([compile-profile #t]) (compile-profile)) 'source)
(check-raises (compile-profile 'all) assertion-violation?)

(define sign (compiled 'source annotated))

(check (map sign '(-1 1 2 3)) '(minus "plus" "plus" "plus"))
(check (counts) '(4 1 3 0 3))
(check (begin (profile-release-counters) (counts)) '(4 1 3 0 3))
(check (assv 1 (filter (lambda (row) (= (caddr row) (find-text "'minus" text))) (profile-dump-list #t (own-dump))))
       (list 1 path 29 35 2 18))

(profile-dump-data (in-folder "first") (own-dump))
(parameterize ([profile-palette '#(("black" . "white") ("gray" . "white") ("blue" . "white") ("red" . "white"))]
               [profile-line-number-color #f])
  (profile-dump-html (in-folder "") (own-dump)))

(let ([page (call-with-input-file (in-folder "sign.ss.html") get-string-all)]
      [summary (call-with-input-file (in-folder "profile.html") get-string-all)])
  (check (and (find-text "class=\"c3\" title=\"line 4, count 3\">&#34;plus&#34;</span>" page)
              (find-text "class=\"c1\" title=\"line 3, count 0\">(" page)
              (find-text "sign.ss</a>" summary)
              #t)
         #t))
(check-raises (profile-palette '#()) assertion-violation?)

(check (let-values ([(table) (with-profile-tracker #t values)]) (counts-in table)) '(4 1 3 #f 3))
(check (let-values ([(table result) (with-profile-tracker (lambda () (sign -1) (profile-clear) (sign 100)))])
         (list (counts-in table) result))
       '((2 1 1 1 #f) (100)))
(check (counts) '(1 0 1 1 0))

(profile-dump-data (in-folder "second") (own-dump))
(profile-load-data (in-folder "first"))
(check (map profile-query-weight (list (source-of "'minus") (source-of "minus") 5)) '(0.25 #f #f))
(profile-load-data (in-folder "second"))
(check (profile-query-weight (source-of "(list n)")) 0.5)
(check (begin (profile-clear-database) (profile-query-weight annotated)) #f)
(check-raises (profile-load-data path) error?)

(let ([explicit `(do ([i 0 (+ i 1)]) ((= i 5)) (profile ,(source-of "'minus")))])
  (compiled #f explicit)
  (compiled #t explicit)
  (check (counts) '(1 5 1 1 0)))

(parameterize ([compile-profile #t] [compile-file-message #f])
  (profile-clear)
  (call-with-output-file (in-folder "use.ss") (lambda (port) (put-string port "((include \"sign.ss\") -1)")))
  (load (in-folder "use.ss"))
  (check (counts) '(1 1 0 0 0))
  (load path)
  (check (cdar (own-dump)) 2)
  (let ([source (in-folder "twice.ss")] [object (in-folder "twice.so")])
    (call-with-output-file source (lambda (port) (put-string port "(for-each (lambda (n) n) '(1 2))")))
    (compile-file source object)
    (check (let-values ([(table . results) (with-profile-tracker (lambda () (load object)))])
             (filter (lambda (row) (= (car row) 2)) (profile-dump-list #t (source-table-dump table))))
           `((2 ,source 22 23 1 23)))))

;; What counts is the parameter's value when a procedure is defined, not when it is first called.
(let ([source (in-folder "late.ss")] [scope (copy-environment (scheme-environment))])
  (define (counts-after defining calling)
    (parameterize ([interaction-environment scope])
      (parameterize ([compile-profile defining]) (load source))
      (let-values ([(table result)
                    (with-profile-tracker (lambda () (parameterize ([compile-profile calling]) (eval '(late 1)))))])
        (map cdr (source-table-dump table)))))
  (call-with-output-file source (lambda (port) (put-string port "(define (late n) n)")))
  (check (counts-after #f #t) '())
  (check (counts-after #t #f) '(1)))

(delete-file path)
(check-raises (profile-dump-list #t (own-dump)) warning?)
(check (cddddr (car (profile-dump-list #f (own-dump)))) '(#f #f))

(profile-clear)
(for-each (lambda (name) (delete-file (in-folder name))) (directory-list folder))
(delete-directory folder)

(finish)
