import { caseHtml } from '../support/files.js';
import { pages } from './pages.js';

export const flow = {
  pages: {
    ...pages,
    'fruit.json': '[{"fruit": "fig"}]',
    'gone.json': (request, response) => response.writeHead(404).end(),
  },
  files: {
    'loose.json': "// Fruit\n[{ fruit: 'pear', }, /* ripe */ { fruit: 'plum' }]",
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
    'a throw or a return inside finally replaces the one under way': `
      function | pick
      try
      throw | "lost"
      finally
      return | "returned"
      endTry
      endFunction
      call | pick
      verifyExpression | \${_result} | returned
      function | refuse
      try
      return | 1
      finally
      throw | "second" => error: second
      endTry
      endFunction
      try
      try
      throw | "first"
      finally
      throw | "other"
      endTry
      catch | "other"
      endTry
      call | refuse`,
    "SelBlocks' helpers, which the page never sees": `
      open | /text.html
      store | pear | fruit
      verifyEval | [storedVars.fruit.isOneOf("fig", "pear"), "a".isOneOf("b"), "b".mapTo("a", 1, "b", 2)] | true,false,2
      if | $e("id=first") == $x("//li") && $X("//li").length == 3 && $x("//none") == null
      store | held | fruit
      endIf
      verifyExpression | \${fruit} | held
      runScript | document.title = typeof ''['is' + 'OneOf']
      verifyTitle | undefined`,
    'collections and counted loops': `
      store | | seen
      addCollection | fruits
      addToCollection | fruits | pear
      addToCollection | fruits | plum
      storeFor | fruits | fruit
      times | 2
      store | \${seen}\${fruit}; | seen
      endTimes
      endFor
      addCollection | fruits
      storeFor | fruits | fruit
      verifyTitle | never reached
      endFor
      verifyExpression | \${seen} | pear;pear;plum;plum;`,
    'data in loose JSON, and on a server': `
      open | /a.html
      store | | seen
      forJson | loose.json
      store | \${seen}\${fruit}; | seen
      endForJson
      storeLocation | here
      loadJsonVars | javascript{storedVars.here.replace('a.html', 'fruit.json')}
      verifyExpression | \${seen}\${fruit} | pear;plum;fig
      loadJsonVars | /gone.json => error: status 404`,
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
