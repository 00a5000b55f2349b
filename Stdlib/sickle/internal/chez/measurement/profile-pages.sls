#!r6rs
;;; A profile as web pages: a summary, and a copy of each source file colored by its counts.
(library (sickle internal chez measurement profile-pages)
  (export profile-dump-html profile-palette profile-line-number-color)
  (import (rnrs) (only (sickle internal chez control parameters) make-thread-parameter)
          (only (sickle internal chez measurement profiling) dump->table profile-dump)
          (sickle internal chez syntax annotations) (only (sickle internal chez syntax source-tables) source-table-dump)
          (only (sickle internal core) format fprintf path-last warning))

  ;; Background and text colors: for code without a count, for code that never ran, and then from cold to hot.
  (define profile-palette
    (make-thread-parameter
      '#(("#111111" . "white") ("#607D8B" . "white") ("#9C27B0" . "black") ("#673AB7" . "white") ("#3F51B5" . "white")
         ("#2196F3" . "black") ("#00BCD4" . "black") ("#4CAF50" . "black") ("#CDDC39" . "black") ("#FFEB3B" . "black")
         ("#FFC107" . "black") ("#FF9800" . "black") ("#F44336" . "white"))
      (lambda (palette)
        (define (colors? entry) (and (pair? entry) (string? (car entry)) (string? (cdr entry))))
        (unless (and (vector? palette) (>= (vector-length palette) 3) (for-all colors? (vector->list palette)))
          (assertion-violation 'profile-palette "not a vector of at least three pairs of strings" palette))
        palette)))

  (define profile-line-number-color
    (make-thread-parameter "#666666"
      (lambda (color)
        (unless (or (not color) (string? color))
          (assertion-violation 'profile-line-number-color "not a string or #f" color))
        color)))

  (define most-hot-spots 50)

  ;; An entry is (source-object . count). TEXT is #f if the file has gone or changed.
  (define-record-type page (fields path name text entries))

  (define (start-of entry) (source-object-bfp (car entry)))
  (define (end-of entry) (source-object-efp (car entry)))
  (define (file-of entry) (source-object-sfd (car entry)))

  (define (same-file? a b)
    (and (equal? (source-file-descriptor-path a) (source-file-descriptor-path b))
         (eqv? (source-file-descriptor-checksum a) (source-file-descriptor-checksum b))))

  (define (outer-first? a b)
    (or (< (start-of a) (start-of b)) (and (= (start-of a) (start-of b)) (> (end-of a) (end-of b)))))

  (define (pages-of entries)
    (let group ([entries entries] [pages '()])
      (if (null? entries)
          (list-sort (lambda (a b) (string<? (page-path a) (page-path b))) pages)
          (let*-values ([(file) (file-of (car entries))]
                        [(own others) (partition (lambda (entry) (same-file? (file-of entry) file)) entries)]
                        [(path) (format "~a" (source-file-descriptor-path file))])
            (let ([name (unused-name (path-last path) pages)])
              (group others (cons (make-page path name (text-of file) (list-sort outer-first? own)) pages)))))))

  (define (text-of file)
    (let* ([port (open-source-file file)] [text (and port (call-with-port port get-string-all))])
      (if (eof-object? text) "" text)))

  (define (unused-name base pages)
    (let try ([number 1])
      (let ([name (format "~a~@[-~a~].html" base (and (> number 1) number))])
        (if (member name (cons "profile.html" (map page-name pages))) (try (+ number 1)) name))))

  (define (put-escaped port character)
    (if (memv character '(#\< #\> #\& #\"))
        (fprintf port "&#~a;" (char->integer character))
        (put-char port character)))

  (define (escaped text)
    (call-with-string-output-port (lambda (port) (string-for-each (lambda (c) (put-escaped port c)) text))))

  (define (link-to name)
    (format "~{%~2,'0x~}" (bytevector->u8-list (string->utf8 name))))

  ;; The palette is spread over the logarithms of the counts, which differ by orders of magnitude.
  (define (shade count highest)
    (cond [(zero? count) 1]
          [(= highest 1) 2]
          [else (+ 2 (exact (round (* (- (vector-length (profile-palette)) 3) (/ (log count) (log highest))))))]))

  (define (write-html path title write-body)
    (call-with-port (open-file-output-port path (file-options no-fail) 'block (make-transcoder (utf-8-codec)))
      (lambda (port)
        (fprintf port "<!DOCTYPE html>~%<meta charset=\"utf-8\">~%<title>~a</title>~%<style>~%" (escaped title))
        (do ([index 0 (+ index 1)]) ((= index (vector-length (profile-palette))))
          (let ([colors (vector-ref (profile-palette) index)])
            (fprintf port ".c~a { background: ~a; color: ~a }~%" index (car colors) (cdr colors))))
        (fprintf port "a { color: inherit } td { padding: 0 1em }~%")
        (when (profile-line-number-color)
          (fprintf port ".line { background: ~a; color: ~a }~%"
                   (car (vector-ref (profile-palette) 0)) (profile-line-number-color)))
        (fprintf port "</style>~%<body class=\"c0\">~%<h1>~a</h1>~%" (escaped title))
        (write-body port)
        (fprintf port "</body>~%"))))

  ;; ENDS holds the end of each span that is open, innermost first.
  (define (write-source port page highest)
    (let ([text (page-text page)])
      (define (number-line line)
        (when (profile-line-number-color) (fprintf port "<span class=\"line\">~5d  </span>" line)))
      (put-string port "<pre>")
      (number-line 1)
      (let next ([position 0] [line 1] [entries (page-entries page)] [ends '()])
        (cond [(and (pair? ends) (>= position (min (car ends) (string-length text))))
               (put-string port "</span>")
               (next position line entries (cdr ends))]
              [(= position (string-length text)) (put-string port "</pre>\n")]
              [(and (pair? entries) (= position (start-of (car entries))))
               (let ([count (cdar entries)])
                 (fprintf port "<span id=\"p~a-~a\" class=\"c~a\" title=\"line ~a, count ~a\">"
                          position (end-of (car entries)) (shade count highest) line count)
                 (next position line (cdr entries) (cons (end-of (car entries)) ends)))]
              [(char=? (string-ref text position) #\newline)
               (newline port)
               (number-line (+ line 1))
               (next (+ position 1) (+ line 1) entries ends)]
              [else
               (put-escaped port (string-ref text position))
               (next (+ position 1) line entries ends)]))))

  (define (write-summary port pages stem highest)
    (define (row page entry)
      (fprintf port "<tr class=\"c~a\"><td>~a<td><a~@[ href=\"~a\"~]>~a</a><td>characters ~a to ~a~%"
               (shade (cdr entry) highest) (cdr entry)
               (and (page-text page)
                    (format "~a#p~a-~a"
                            (link-to (string-append stem (page-name page))) (start-of entry) (end-of entry)))
               (escaped (page-path page)) (start-of entry) (end-of entry)))
    (define (hottest spots) (list-sort (lambda (a b) (> (cddr a) (cddr b))) spots))
    (define (spots-of page) (map (lambda (entry) (cons page entry)) (page-entries page)))
    (define (table heading spots limit)
      (fprintf port "<h2>~a</h2>~%<table>~%" heading)
      (do ([spots (hottest spots) (cdr spots)] [left limit (- left 1)]) ((or (null? spots) (zero? left)))
        (row (caar spots) (cdar spots)))
      (fprintf port "</table>~%"))
    (table "The hottest expression of each file" (map (lambda (page) (car (hottest (spots-of page)))) pages)
           (length pages))
    (table "Hot spots" (apply append (map spots-of pages)) most-hot-spots))

  (define profile-dump-html
    (case-lambda
      [() (profile-dump-html "")]
      [(prefix) (profile-dump-html prefix (profile-dump))]
      [(prefix dump)
       (unless (string? prefix) (assertion-violation 'profile-dump-html "not a string" prefix))
       (let* ([entries (source-table-dump (dump->table 'profile-dump-html dump))]
              [highest (fold-left max 1 (map cdr entries))]
              [pages (pages-of entries)])
         (write-html (string-append prefix "profile.html") "Profile"
                     (lambda (port) (write-summary port pages (path-last prefix) highest)))
         (for-each (lambda (page)
                     (if (page-text page)
                         (write-html (string-append prefix (page-name page)) (page-path page)
                                     (lambda (port) (write-source port page highest)))
                         (warning 'profile-dump-html "cannot find an unchanged copy of the source" (page-path page))))
                   pages))])))
