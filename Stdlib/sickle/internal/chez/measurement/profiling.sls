#!r6rs
;;; Source profiles: asking for counts, reading them, and the database of weights that macros consult.
(library (sickle internal chez measurement profiling)
  (export compile-profile generate-profile-forms profile profile-clear profile-release-counters profile-dump
          with-profile-tracker profile-dump-list profile-dump-data profile-load-data profile-query-weight
          profile-clear-database dump->table)
  (import (rnrs) (rnrs mutable-pairs) (only (sickle internal chez control parameters) require-procedure)
          (sickle internal chez syntax annotations) (sickle internal chez syntax source-tables)
          (only (sickle internal core) profile-clear void warning $parameter-view $compile-profile-parameter
                $profile-forms-parameter $profile-site $profile-count! $profile-counts))

  (define compile-profile
    ($parameter-view ($compile-profile-parameter)
      (lambda (mode)
        (case mode
          [(#f source block) mode]
          [(#t) 'source]
          [else (assertion-violation 'compile-profile "not #f, #t, source or block" mode)]))))

  (define generate-profile-forms ($parameter-view ($profile-forms-parameter) (lambda (value) (and value #t))))

  (define-syntax profile
    (lambda (form)
      (syntax-case form ()
        [(_ source)
         (source-object? (syntax->datum #'source))
         (if (($compile-profile-parameter))
             #`($profile-count! '#,(datum->syntax #'here ($profile-site (syntax->datum #'source))))
             #'(void))]
        [_ (syntax-violation 'profile "expected one source object" form)])))

  (define (profile-dump) ($profile-counts #f))

  ;; A counter is small, and is shared by all code from the same source, so none is ever dropped.
  (define (profile-release-counters) (void))

  (define (add! table source amount)
    (let ([cell (source-table-cell table source 0)])
      (set-cdr! cell (+ (cdr cell) amount))))

  (define (add-all! table dump scale)
    (for-each (lambda (entry) (add! table (car entry) (* scale (cdr entry)))) dump))

  ;; Sums the counts of each source object.
  (define (dump->table who dump)
    (define (entry? entry)
      (and (pair? entry) (source-object? (car entry)) (integer? (cdr entry)) (exact? (cdr entry)) (>= (cdr entry) 0)))
    (unless (and (list? dump) (for-all entry? dump))
      (assertion-violation who "not a list of source objects paired with counts" dump))
    (let ([table (make-source-table)])
      (add-all! table dump 1)
      table))

  (define with-profile-tracker
    (case-lambda
      [(thunk) (with-profile-tracker #f thunk)]
      [(preserve-existing? thunk)
       (require-procedure 'with-profile-tracker thunk)
       (let*-values ([(existing) (if preserve-existing? (profile-dump) '())]
                     [(before) ($profile-counts #t)]
                     [results (thunk)]
                     [(table) (dump->table 'with-profile-tracker (append existing ($profile-counts #t)))])
         (add-all! table before -1)
         (for-each (lambda (entry) (when (zero? (cdr entry)) (source-table-delete! table (car entry))))
                   (source-table-dump table))
         (apply values table results))]))

  (define profile-dump-list
    (case-lambda
      [() (profile-dump-list #t)]
      [(warn?) (profile-dump-list warn? (profile-dump))]
      [(warn? dump)
       (let* ([rows (map dump-row (source-table-dump (dump->table 'profile-dump-list dump)))]
              [lost (fold-left (lambda (paths row)
                                 (if (or (list-ref row 4) (member (cadr row) paths)) paths (cons (cadr row) paths)))
                               '() rows)])
         (when warn?
           (for-each (lambda (path) (warning 'profile-dump-list "cannot find an unchanged copy of the source" path))
                     lost))
         (list-sort (lambda (a b) (> (car a) (car b))) rows))]))

  (define (dump-row entry)
    (let* ([source (car entry)] [file (source-object-sfd source)] [start (source-object-bfp source)])
      (let-values ([place (locate-source file start #t)])
        `(,(cdr entry) ,(source-file-descriptor-path file) ,start ,(source-object-efp source)
          ,@(if (null? place) '(#f #f) (cdr place))))))

  (define data-version 1)

  (define (require-path who path)
    (unless (string? path) (assertion-violation who "not a string" path)))

  (define profile-dump-data
    (case-lambda
      [(path) (profile-dump-data path (profile-dump))]
      [(path dump)
       (require-path 'profile-dump-data path)
       (let ([table (dump->table 'profile-dump-data dump)])
         (call-with-port (open-file-output-port path (file-options no-fail) 'block (make-transcoder (utf-8-codec)))
           (lambda (port)
             (put-datum port (list 'sickle-profile data-version))
             (put-source-table port table))))]))

  (define (read-data path)
    (require-path 'profile-load-data path)
    (call-with-port (open-file-input-port path (file-options) 'block (make-transcoder (utf-8-codec)))
      (lambda (port)
        (let ([header (guard (failure [(lexical-violation? failure) #f]) (get-datum port))]
              [table (make-source-table)])
          (unless (and (list? header) (= (length header) 2) (eq? (car header) 'sickle-profile))
            (error 'profile-load-data "not a file that profile-dump-data wrote" path))
          (unless (eqv? (cadr header) data-version)
            (error 'profile-load-data "the file is from another version of Sickle; dump the profile again" path))
          (get-source-table! port table)
          (source-table-dump table)))))

  ;; The sum of each source object's weights, over the files loaded.
  (define weights (make-source-table))
  (define files-loaded 0)

  (define (profile-load-data . paths)
    (for-each (lambda (dump)
                (add-all! weights dump (/ (fold-left max 1 (map cdr dump))))
                (set! files-loaded (+ files-loaded 1)))
              (map read-data paths)))

  (define (profile-query-weight object)
    (let* ([source (cond [(source-object? object) object]
                         [(syntax->annotation object) => annotation-source]
                         [else #f])]
           [sum (and source (source-table-ref weights source #f))])
      (and sum (inexact (/ sum files-loaded)))))

  (define (profile-clear-database)
    (set! weights (make-source-table))
    (set! files-loaded 0)))
