import { caseHtml } from '../support/files.js';
import { pages } from './pages.js';

export const flow = {
  pages,
  files: {
    'parts/greet.html': caseHtml('store | Hello ${who} | greeting\ninclude | inner.html'),
    'parts/inner.html': caseHtml('store | ${greeting}! | greeting'),
    'people.json': '[{"name": "Ann", "age": 41}, {"name": "Bob", "age": 7}]',
    'people.xml': '<testdata><vars firstName="Cy"/><vars firstName="Di &amp; co"/></testdata>',
    'people.csv': 'name,city\nEd,"York, UK"\nFay,Rome\n',
  },
  cases: {
    'a loop of goto rows across loads': `
      getEval | i = 0
      label | again
      open | /a.html
      getEval | i++
      gotoIf | i < 3 | again
      goto | end
      verifyTitle | never reached
      label | end
      verifyEval | i | 3`,
    'goto skips rows, and jumps into a loop': `
      store | 0 | n
      gotoLabel | inside
      label | top
      storeEval | \${n} + 10 | n
      label | inside
      storeEval | \${n} + 1 | n
      gotoIf | \${n} < 12 | top
      verifyExpression | \${n} | 12`,
    'while and push': `
      store | 0 | n
      while | storedVars.n < 3
      push | item\${n} | items
      storeEval | \${n} + 1 | n
      endWhile
      verifyExpression | \${items} | item0,item1,item2
      do
      storeEval | \${n} - 1 | n
      repeatIf | n > 1
      verifyExpression | \${n} | 1`,
    'while means the script global, and not a variable of the same name': `
      store | 5 | round
      getEval | round = 0
      while | round < 2
      getEval | round++
      endWhile
      verifyEval | round | 2`,
    'if, elseIf and else': `
      store | | seen
      for | k = 0; k < 3; k++
      if | k == 0
      store | \${seen}a | seen
      elseIf | \${k} == 1
      store | \${seen}b | seen
      else
      store | \${seen}c | seen
      endIf
      endFor
      verifyExpression | \${seen} | abc`,
    'foreach, break and continue': `
      store | | seen
      foreach | letter | "a", "b", "c", "d"
      continue | letter == "b"
      if | letter == "d"
      break
      endIf
      store | \${seen}\${letter} | seen
      endForeach
      verifyExpression | \${seen} | ac`,
    'functions recurse and return': `
      function | factorial
      if | m <= 1
      return | 1
      endIf
      call | factorial | m = m - 1
      return | m * _result
      endFunction
      script | mark
      store | yes | marked
      endScript
      call | factorial | m = 4
      verifyExpression | \${_result} | 24
      call | mark
      verifyExpression | \${marked} | yes`,
    'try, catch and finally': `
      open | /a.html
      store | | seen
      try
      try
      throw | "Out of stock"
      catch | /payment/
      store | \${seen}wrong | seen
      finally
      store | \${seen}finally, | seen
      endTry
      catch | "stock"
      storeEval | storedVars.seen + storedVars._error.message | seen
      endTry
      try
      assertTitle | B
      catch
      store | \${seen},caught | seen
      endTry
      verifyExpression | \${seen} | finally,Out of stock,caught`,
    'a failure that nothing catches stays a failure': `
      try
      throw | "Broken" => error: Broken
      catch | "other"
      finally
      echo | tidying
      endTry`,
    'skipNext and exitTest': `
      skipNext
      verifyExpression | a | b
      skipNext | 2
      verifyExpression | a | b
      verifyExpression | a | b
      verifyExpression | reached | reached
      exitTest
      verifyExpression | a | b`,
    'data files': `
      store | | seen
      forJson | people.json
      store | \${seen}\${name}\${age}; | seen
      endForJson
      forXml | people.xml
      store | \${seen}\${firstName}; | seen
      endForXml
      loadVars | people.csv
      store | \${seen}\${city}; | seen
      endLoadVars
      verifyExpression | \${seen} | Ann41;Bob7;Cy;Di & co;York, UK;Rome;
      loadJsonVars | people.json | age < 10
      loadXmlVars | people.xml | firstName == "Cy"
      verifyExpression | \${name} \${firstName} | Bob Cy`,
    'include with variables': `
      include | parts/greet.html | who=Ann
      verifyExpression | \${greeting} | Hello Ann!`,
  },
};
